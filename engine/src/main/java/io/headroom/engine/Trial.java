package io.headroom.engine;

import io.headroom.config.SolverSettings;
import io.headroom.grid.Study;
import io.headroom.result.SolveResult;

/**
 * One solve of a {@link Comparison} or a {@link Sweep}. The constructor is not part of the API.
 *
 * @param label the method's name, or the option's value
 * @param study the study as it was solved
 * @param settings how it was solved
 * @param result the answer
 */
public record Trial(String label, Study study, SolverSettings settings, SolveResult result) {}
