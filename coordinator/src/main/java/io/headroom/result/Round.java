package io.headroom.result;

/**
 * One round of ADMM, as the coordinator saw it once the agents had answered.
 *
 * @param number from 1
 * @param primalResidual how far the agents' copies are from the coordinator's point
 * @param dualResidual how far the round moved, weighted by the penalties
 * @param objectiveMw the objective at the coordinator's point; no power flow has checked it
 * @param pvMw the PV at that point
 * @param lossMw the losses at that point
 * @param seconds the time since the solve began
 */
public record Round(
    int number,
    double primalResidual,
    double dualResidual,
    double objectiveMw,
    double pvMw,
    double lossMw,
    double seconds) {}
