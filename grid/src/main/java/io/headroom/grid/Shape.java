package io.headroom.grid;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A profile that the network's own file holds.
 *
 * @param name its column's name. A device that names {@code X} follows {@code X_pload} and {@code
 *     X_qload}, or else {@code X}
 * @param times each row's time as the file writes it, or empty where the rows have none
 * @param step how long a row lasts, where the file says so
 * @param factors each row's factor on the power of the devices that follow it; never written to
 */
public record Shape(String name, List<String> times, Optional<Duration> step, double[] factors) {}
