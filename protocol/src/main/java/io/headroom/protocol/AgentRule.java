package io.headroom.protocol;

/**
 * How all agents of one solve behave.
 *
 * @param semidefinite true where agents solve the SDP in place of the spectral refinement
 * @param adaptive true where an agent may change its own penalty
 * @param injectionWeight the penalty on p and q, as a share of the penalty on the branch's
 *     variables
 */
public record AgentRule(boolean semidefinite, boolean adaptive, double injectionWeight) {}
