package io.headroom.grid.read.matlab;

import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.read.matlab.Lexer.Kind;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Runs the statements of a case file. One that is not understood is a fault, never skipped. */
public final class Script {
  private static final Set<String> CONTROL =
      Set.of("if", "for", "while", "switch", "try", "parfor", "function");
  private static final int MOST_OUTPUTS = 100;
  private static final int MOST_FAULTS = 10_000;

  private final InputFile file;
  private final Lexer in;
  private final Faults faults = new Faults();
  private final Workspace workspace = new Workspace();
  private final Expressions expressions;
  private int faultCount;

  /** What the names of the case's fields start with; nothing in MATPOWER's format 1. */
  private String prefix = "mpc.";

  private boolean started;
  private boolean ended;
  private boolean returned;

  private Script(InputFile file, Reader text) {
    this.file = file;
    in = new Lexer(new Characters(text));
    expressions = new Expressions(in, workspace, this::fault);
  }

  /** The fields of the case that a file defines. */
  public static CaseFields run(InputFile file) {
    try (Reader text = file.text()) {
      return new Script(file, text).run();
    } catch (UncheckedIOException e) {
      throw file.unreadable(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private CaseFields run() {
    try {
      for (in.advance(); in.kind != Kind.END && !returned; in.advance()) {
        if (!in.atStatementEnd()) {
          statementOrSkip();
        }
      }
    } catch (ScriptFault fault) {
      throw faults.fatal(file.at(in.line), fault.reason);
    }
    faults.throwIfAny();
    return workspace.fields(prefix);
  }

  private void statementOrSkip() {
    int line = in.line;
    String target = in.kind == Kind.NAME ? in.text : "";
    workspace.startStatement();
    expressions.reset();
    try {
      statement(line);
      if (!in.atStatementEnd()) {
        throw in.unexpected("the end of the statement");
      }
    } catch (ScriptFault fault) {
      if (fault.fatal) {
        throw fault;
      } else if (!fault.echo) {
        fault(line, fault.reason);
      }
      workspace.spoil(target);
      in.skipStatement();
    }
    started = true;
  }

  private void fault(int line, String cause) {
    if (++faultCount == MOST_FAULTS) {
      throw ScriptFault.fatal("the reading stops here, after so many faults");
    }
    faults.add(file.at(line), cause);
  }

  private void statement(int line) {
    if (ended) {
      throw ScriptFault.fatal("this comes after the end of the case's function");
    } else if (in.is("[")) {
      defineColumns(names());
      return;
    }
    String name = name("a statement");
    if (name.equals("function") && !started) {
      signature();
    } else if (CONTROL.contains(name)) {
      throw ScriptFault.fatal(
          "'%s' is not understood; run the case in MATLAB or Octave, and save it with savecase"
              .formatted(name));
    } else if (name.equals("end") || name.equals("endfunction")) {
      ended = true;
    } else if (name.equals("return")) {
      returned = true;
    } else if (name.equals("define_constants")) {
      for (String function : ColumnNames.FUNCTIONS) {
        ColumnNames.define(function, null, workspace);
      }
    } else if (in.accept("=")) {
      workspace.put(name, expressions.expression());
    } else if (in.is("(") && workspace.get(name) instanceof Matrix matrix) {
      assignPart(name, matrix, line);
    } else {
      throw new ScriptFault("the statement that starts with " + name + " is not understood");
    }
  }

  private void assignPart(String name, Matrix matrix, int line) {
    List<Matrix> subscripts = expressions.arguments(matrix);
    in.expect("=");
    boolean bracketed = in.is("[");
    Matrix value = Expressions.numeric(expressions.expression());
    Indexing indexing = new Indexing(workspace);
    if (bracketed && value.rows() == 0 && value.columns() == 0) {
      workspace.put(name, indexing.without(matrix, subscripts));
    } else {
      indexing.write(matrix, subscripts, value == matrix ? workspace.copy(value) : value, line);
    }
  }

  private void signature() {
    List<String> outputs = in.is("[") ? names() : List.of(name("the function's result"));
    in.expect("=");
    name("the function's name");
    if (in.accept("(")) {
      in.expect(")");
    }
    prefix = outputs.size() == 1 ? outputs.get(0) + "." : "";
  }

  private void defineColumns(List<String> names) {
    names.forEach(workspace::spoil);
    in.expect("=");
    String function = name("a function such as idx_bus");
    if (!ColumnNames.FUNCTIONS.contains(function)) {
      throw Functions.unknown(function);
    }
    if (in.accept("(")) {
      in.expect(")");
    }
    ColumnNames.define(function, names, workspace);
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    in.expect("[");
    while (!in.is("]") && names.size() < MOST_OUTPUTS) {
      names.add(in.accept("~") ? "~" : name("a name"));
      in.accept(",");
    }
    in.expect("]");
    return names;
  }

  private String name(String wanted) {
    if (in.kind != Kind.NAME) {
      throw in.unexpected(wanted);
    }
    String name = in.text;
    in.advance();
    return name;
  }
}
