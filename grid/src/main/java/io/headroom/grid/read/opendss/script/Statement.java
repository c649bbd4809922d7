package io.headroom.grid.read.opendss.script;

import java.util.List;

/**
 * One line of a script.
 *
 * @param command its full name in lower case, or {@link #ASSIGNMENT}
 */
public record Statement(ScriptLine place, String command, List<Parameter> parameters) {
  /** The command of a line such as {@code Load.mill.kW=20}. */
  public static final String ASSIGNMENT = "=";

  /** The value at this position, which must be there. */
  public Value value(int position, String meaning) {
    if (position >= parameters.size()) {
      throw new ScriptFault(command + " needs " + meaning);
    }
    return parameters.get(position).value();
  }

  /** The parameters after the first. */
  public List<Parameter> rest() {
    return parameters.subList(1, parameters.size());
  }
}
