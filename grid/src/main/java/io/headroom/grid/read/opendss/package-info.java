/**
 * Reads OpenDSS scripts: runs their commands, and makes a feeder of the circuit that they leave.
 */
@NullMarked
package io.headroom.grid.read.opendss;

import org.jspecify.annotations.NullMarked;
