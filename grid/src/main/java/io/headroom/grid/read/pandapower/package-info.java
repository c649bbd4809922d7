/** Reads pandapower's JSON files, with the models of its power flow. */
@NullMarked
package io.headroom.grid.read.pandapower;

import org.jspecify.annotations.NullMarked;
