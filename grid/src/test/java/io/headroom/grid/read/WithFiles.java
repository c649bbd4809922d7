package io.headroom.grid.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Tests that write their inputs to a folder of their own. */
abstract class WithFiles {
  @TempDir Path folder;

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path workbook(String name, Consumer<Workbook> content) {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name));
        Workbook book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return folder.resolve(name);
  }

  /** A sheet with the cells of a plain CSV text, its numbers stored as numbers. */
  static Worksheet sheet(Workbook book, String name, String csv) {
    Worksheet sheet = book.newWorksheet(name);
    String[] lines = csv.split("\n", -1);
    for (int row = 0; row < lines.length; row++) {
      String[] cells = lines[row].split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].matches("-?[\\d.]+")) {
          sheet.value(row, column, Double.parseDouble(cells[column]));
        } else if (!cells[column].isEmpty()) {
          sheet.value(row, column, cells[column]);
        }
      }
    }
    return sheet;
  }

  /** The name says nothing, since a format is told from the content. */
  Feeder feeder(Object text) {
    return Inputs.feeder(write("feeder", text.toString()));
  }

  /** The message of a refusal, with files named as within the folder. */
  String refusal(Executable reading) {
    String prefix = folder + folder.getFileSystem().getSeparator();
    return assertThrows(InputException.class, reading).getMessage().replace(prefix, "");
  }

  String feederRefusal(Object text) {
    return refusal(() -> feeder(text));
  }
}
