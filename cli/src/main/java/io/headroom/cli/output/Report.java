package io.headroom.cli.output;

import io.headroom.grid.Study;
import java.util.List;
import java.util.Map;

/** A command's result, in each format that a user can ask for. */
public interface Report {
  /**
   * What a map shows.
   *
   * @param buses each bus's properties, by its identifier
   * @param branches each branch's properties, among them {@code from} and {@code to}
   */
  record Features(Map<String, Map<String, Object>> buses, List<Map<String, Object>> branches) {}

  /** What was studied. */
  Study study();

  /** Corrects what the study alone does not tell. */
  default void assume(Assumptions assumptions) {}

  /** The buses and branches, for a command that offers {@code --geojson}. */
  default Features features() {
    return new Features(Map.of(), List.of());
  }

  /** The command's name. It is the JSON's {@code command}, which chooses the HTML page. */
  String command();

  /** Writes the document's keys, but for the header and {@code warnings}. */
  void json(Json json);

  /** Writes the table, its header first. */
  void csv(Csv csv);

  /** Writes the text for a reader, the answer first. */
  void summary(Summary summary);

  /** What is doubtful. It goes to standard error and into the JSON. */
  List<String> warnings();
}
