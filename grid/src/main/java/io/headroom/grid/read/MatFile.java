package io.headroom.grid.read;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import io.headroom.grid.read.matlab.CaseFields;
import io.headroom.grid.read.matlab.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Takes a MATPOWER case's matrices out of a MAT-file of level 5. */
final class MatFile {
  /** No matrix of a case, but for a single row, has a needed value further right. */
  private static final int COLUMNS_NEEDED = 13;

  private MatFile() {}

  static CaseFields read(InputFile file) {
    Map<String, Array> variables = new LinkedHashMap<>();
    try (InputStream bytes = file.bytes()) {
      new BoundedMatReader(Sources.wrapInputStream(bytes))
          .readMat()
          .getEntries()
          .forEach(entry -> variables.put(entry.getName(), entry.getValue()));
      Map<String, Array> fields = findCase(file, variables);
      if (fields.get("internal") instanceof Struct own
          && own.getFieldNames().contains("branch_is")) {
        fields.put(BranchExtras.KEPT, own.get("branch_is"));
      }
      return new CaseFields(matrices(file, fields), texts(fields));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String reason =
          e.getCause() instanceof BoundedMatReader.TooLarge large
              ? "the file has " + large.getMessage()
              : "the MAT-file is damaged or cut short";
      throw new InputException(file.name() + ": " + reason, e);
    }
  }

  /** The fields of mpc or of the only struct with buses or, in format 1, the variables. */
  private static Map<String, Array> findCase(InputFile file, Map<String, Array> variables) {
    List<String> cases = new ArrayList<>();
    variables.forEach(
        (name, value) -> {
          if (value instanceof Struct struct && struct.getFieldNames().contains("bus")) {
            cases.add(name);
          }
        });
    if (cases.isEmpty()) {
      return variables;
    }
    boolean named = cases.contains("mpc");
    if (!(variables.get(named ? "mpc" : cases.get(0)) instanceof Struct struct)
        || struct.getNumElements() != 1
        || (cases.size() > 1 && !named)) {
      throw new InputException(
          "%s: the file holds several cases, in %s; save one as mpc"
              .formatted(file.name(), Faults.quote(String.join(", ", cases))));
    }
    Map<String, Array> fields = new HashMap<>();
    struct.getFieldNames().forEach(name -> fields.put(name, struct.get(name)));
    return fields;
  }

  private static Map<String, List<String>> texts(Map<String, Array> fields) {
    Map<String, List<String>> texts = new HashMap<>();
    for (String name : List.of("bus_name", "genfuel", "gentype")) {
      if (fields.get(name) instanceof Cell cells) {
        List<String> strings = new ArrayList<>();
        for (int i = 0; i < cells.getNumElements(); i++) {
          Array cell = cells.get(i);
          strings.add(
              cell instanceof Char text && text.getNumRows() == 1 ? text.getString().strip() : "");
        }
        texts.put(name, strings);
      }
    }
    return texts;
  }

  private static Map<String, Matrix> matrices(InputFile file, Map<String, Array> fields) {
    Map<String, Matrix> matrices = new HashMap<>();
    for (String name : MatpowerCase.FIELDS) {
      if (!(fields.remove(name) instanceof us.hebi.matlab.mat.types.Matrix stored)) {
        continue;
      }
      int most = name.equals("bus") ? Limits.BUSES : Limits.ROWS;
      if (stored.getNumRows() > most) {
        throw new InputException(file.name() + ": " + name + " has " + Limits.past(most, "rows"));
      } else if (stored.isComplex() || stored.getNumDimensions() != 2) {
        throw new InputException(file.name() + ": " + name + " must be a real matrix");
      }
      int needed = stored.getNumRows() == 1 ? Limits.ROWS : COLUMNS_NEEDED;
      Matrix matrix = new Matrix(stored.getNumRows(), Math.min(stored.getNumCols(), needed));
      for (int column = 0; column < matrix.columns(); column++) {
        for (int row = 0; row < matrix.rows(); row++) {
          matrix.set(row, column, stored.getDouble(row, column));
        }
      }
      matrices.put(name, matrix);
    }
    return matrices;
  }
}
