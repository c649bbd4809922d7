package io.headroom.grid.read.opendss.script;

/**
 * One {@code name=value} of a statement.
 *
 * @param name as written; empty for a value that goes by its position
 */
public record Parameter(String name, Value value) {}
