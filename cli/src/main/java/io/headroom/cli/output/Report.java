package io.headroom.cli.output;

import java.util.List;

/** A command's result, in each format that a user can ask for. */
public interface Report {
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
