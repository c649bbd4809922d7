/** What all of a script's objects share, and how they become a circuit. */
@NullMarked
package io.headroom.grid.read.opendss.model;

import org.jspecify.annotations.NullMarked;
