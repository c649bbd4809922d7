package io.headroom.grid.read.opendss;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.read.opendss.script.DataFile;
import io.headroom.grid.read.opendss.script.Parameter;
import io.headroom.grid.read.opendss.script.Script;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Statement;
import io.headroom.grid.read.opendss.script.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads an OpenDSS master file, with all that it redirects to. */
public final class OpenDss {
  private static final double DEFAULT_HERTZ = 60;

  private OpenDss() {}

  /** Whether a file that begins so is an OpenDSS script. */
  public static boolean isScript(String start) {
    return Script.isScript(start);
  }

  /** The circuit that the script leaves. The first fault ends the reading. */
  public static Feeder read(InputFile master) {
    Script script = new Script(master);
    Interpreter interpreter = new Interpreter(script, DEFAULT_HERTZ);
    try {
      return read(master, script, interpreter);
    } catch (InputException e) {
      // Such a script has a dead source in OpenDSS, until a second run finds the frequency set.
      double hertz = interpreter.lateHertz().orElseThrow(() -> e);
      Script again = new Script(master);
      again
          .warnings()
          .add("DefaultBaseFrequency", "set after New Circuit, it is taken to hold from the start");
      return read(master, again, new Interpreter(again, hertz));
    }
  }

  private static Feeder read(InputFile master, Script script, Interpreter interpreter) {
    script.run(interpreter::run);
    if (!interpreter.session().hasCircuit) {
      throw new InputException(
          master.name() + ": the script leaves no circuit; give the master file, with New Circuit");
    }
    return Outline.of(master.name(), interpreter.session());
  }

  /** The master, and the files that it names, as far as it can be followed. No circuit is built. */
  public static List<Path> files(Path master) {
    List<Path> files = new ArrayList<>(List.of(master));
    try {
      Script script = new Script(InputFile.of(master));
      try {
        script.run(statement -> lookUpFiles(script, statement));
      } finally {
        files.addAll(script.files());
      }
    } catch (InputException e) {
      // Reading it will stop at the same place, and say why.
    }
    return List.copyOf(files);
  }

  private static void lookUpFiles(Script script, Statement statement) {
    for (Parameter parameter : statement.parameters()) {
      String name = parameter.name().toLowerCase(Locale.ROOT);
      name = name.substring(name.lastIndexOf('.') + 1);
      Value value = parameter.value();
      try {
        if (name.startsWith("data") && "datapath".startsWith(name)) {
          script.changeFolder(value);
        } else if (statement.command().endsWith("coords")
            || Stream.of("cs", "sn", "db", "pq").anyMatch(name::startsWith)) {
          value.file(DataFile.Layout.of(name, 0, 1)).path();
        } else {
          value.dataFile().ifPresent(DataFile::path);
        }
      } catch (ScriptFault missing) {
        // A file that is not there cannot be read.
      }
    }
  }
}
