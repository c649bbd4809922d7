/** The exact spectral method for any quadratic program with one quadratic constraint. */
@NullMarked
package io.headroom.agent.qp1qc;

import org.jspecify.annotations.NullMarked;
