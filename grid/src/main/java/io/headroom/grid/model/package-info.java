/** What every study asks of a network, whatever equations stand behind it. */
@NullMarked
package io.headroom.grid.model;

import org.jspecify.annotations.NullMarked;
