/** Sources, transformers, capacitors and reactors, and the controls that move them. */
@NullMarked
package io.headroom.grid.read.opendss.equipment;

import org.jspecify.annotations.NullMarked;
