package io.headroom.engine.profile;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A profile's file, and what the user says about it. What is empty, the file must show.
 *
 * @param column the heading of the column for all that name none
 * @param base the value that stands for a factor of 1; empty where each column's peak does
 * @param dayFirst whether 01/02/2024 is 1 February
 * @param stampsEnds whether a row's time is the end of its step, and not its start
 */
public record ProfileFile(
    Path path,
    Optional<String> column,
    OptionalDouble base,
    Optional<ZoneId> zone,
    Optional<Boolean> dayFirst,
    Optional<Boolean> stampsEnds) {}
