package io.headroom.grid.read.matlab;

import java.util.List;
import java.util.Map;

/** A case's matrices, and its cell arrays of strings, by their field names. */
public record CaseFields(Map<String, Matrix> matrices, Map<String, List<String>> texts) {}
