package io.headroom.grid.read.opendss.script;

/** A line of a script. */
public record ScriptLine(String file, int line) {
  @Override
  public String toString() {
    return file + ", line " + line;
  }
}
