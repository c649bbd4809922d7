package io.headroom.result;

/**
 * The Newton steps that took ADMM's answer to full accuracy.
 *
 * @param steps how many there were
 * @param admmObjectiveMw the objective where ADMM stopped, from a power flow of that dispatch
 * @param admmRelativeErrorPercent the relative equality error where ADMM stopped
 */
public record Finish(int steps, double admmObjectiveMw, double admmRelativeErrorPercent) {}
