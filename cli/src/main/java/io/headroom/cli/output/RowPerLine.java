package io.headroom.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Breaks lines in the top two levels only, so that grep and diff see a bus or a site as a line. */
final class RowPerLine extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1L;
  private static final String[] INDENTS = {"\n", "\n  ", "\n    "};

  @Override
  public void beforeObjectEntries(JsonGenerator out) throws IOException {
    beforeEntry(out, "");
  }

  @Override
  public void beforeArrayValues(JsonGenerator out) throws IOException {
    beforeEntry(out, "");
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
    out.writeRaw(',');
    beforeEntry(out, " ");
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
    writeObjectEntrySeparator(out);
  }

  @Override
  public void writeEndObject(JsonGenerator out, int entries) throws IOException {
    end(out, entries, '}');
  }

  @Override
  public void writeEndArray(JsonGenerator out, int entries) throws IOException {
    end(out, entries, ']');
  }

  private static void beforeEntry(JsonGenerator out, String inline) throws IOException {
    int depth = out.getOutputContext().getNestingDepth();
    out.writeRaw(depth < INDENTS.length ? INDENTS[depth] : inline);
  }

  private static void end(JsonGenerator out, int entries, char bracket) throws IOException {
    int depth = out.getOutputContext().getNestingDepth();
    if (entries > 0 && depth < INDENTS.length) {
      out.writeRaw(INDENTS[depth - 1]);
    }
    out.writeRaw(bracket);
  }
}
