package io.headroom.grid.read.opendss.script;

import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Limits;
import io.headroom.grid.file.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Turns a master file, and those that it redirects to, into statements. It only ever reads files:
 * no command runs a program or writes.
 */
public final class Script {
  private final FileFinder finder = new FileFinder();
  private final Budget budget = new Budget();
  private final Map<String, String> variables = new HashMap<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Deque<Path> open = new ArrayDeque<>();
  private final InputFile master;
  private final Warnings warnings;
  private Path folder;
  private ScriptLine place;

  /** Whether the file being read has shown itself to be a script, so that errors may quote it. */
  private boolean quoting = true;

  /** A script that has not been run yet. */
  public Script(InputFile master) {
    this.master = master;
    warnings = new Warnings(master.name());
    folder = master.path().resolveSibling("");
    place = new ScriptLine(master.name(), 1);
  }

  /** Whether the text's statements begin as only those of a circuit's script do. */
  public static boolean isScript(String start) {
    // Most lines of the other formats are numbers, which are not worth splitting.
    return start
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !Character.isDigit(line.charAt(0)))
        .anyMatch(Script::isTelling);
  }

  private static boolean isTelling(String line) {
    Tokens words = new Tokens(line);
    String command = words.next().toLowerCase(Locale.ROOT);
    String object = words.next();
    if (words.named()) {
      object = object.equalsIgnoreCase("object") ? words.next() : "";
    }
    String name = object.toLowerCase(Locale.ROOT);
    return switch (command) {
      case "new" ->
          Stream.of("circuit.", "line", "load", "transformer.", "wiredata.")
                  .anyMatch(name::startsWith)
              && name.contains(".");
      case "redirect", "compile" -> name.chars().anyMatch(Character::isLetter);
      default -> false;
    };
  }

  /** Hands on each statement that may bear on the circuit, and gives a fault its place. */
  public void run(Consumer<Statement> interpreter) {
    try (TextLines lines = new TextLines(master.text())) {
      boolean regular = Files.isRegularFile(master.path());
      budget.file(regular ? Files.size(master.path()) : 0);
      open.push(regular ? master.path().toRealPath() : master.path());
      run(master.name(), lines, interpreter);
    } catch (IOException e) {
      throw master.unreadable(e);
    } catch (ScriptFault fault) {
      throw fault.at(place, true);
    }
  }

  private void run(String file, TextLines lines, Consumer<Statement> interpreter)
      throws IOException {
    try {
      boolean inComment = false;
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (inComment || line.stripLeading().startsWith("/*")) {
          inComment = !line.contains("*/");
        } else {
          place = new ScriptLine(file, lines.number());
          run(line, interpreter);
        }
      }
    } catch (ScriptFault fault) {
      throw fault.at(new ScriptLine(file, lines.number()), quoting);
    }
  }

  private void run(String line, Consumer<Statement> interpreter) {
    String start = line.stripLeading();
    Tokens words = new Tokens(start.startsWith("~") ? "~ " + start.substring(1) : start);
    String first = expand(words.next());
    if (first.isEmpty()) {
      return;
    } else if (words.named()) {
      interpreter.accept(new Statement(place, Statement.ASSIGNMENT, parameters(new Tokens(line))));
      return;
    }
    int known = Commands.ALL.find(first);
    if (known < 0) {
      throw new ScriptFault("{} is not an OpenDSS command", first);
    } else if (Commands.ALL.isIdle(known)) {
      return;
    }
    String unsplit = words.rest();
    Statement statement = new Statement(place, Commands.ALL.name(known), parameters(words));
    switch (statement.command()) {
      case "redirect", "compile" -> redirect(statement, unsplit, interpreter);
      case "cd" -> changeFolder(statement.value(0, "a folder"));
      case "var" -> statement.parameters().forEach(this::define);
      default -> interpreter.accept(statement);
    }
  }

  List<Parameter> parameters(Tokens words) {
    List<Parameter> parameters = new ArrayList<>();
    while (words.hasMore()) {
      String first = words.next();
      String name = words.named() ? first : "";
      String value = words.named() ? words.next() : first;
      if (value.isEmpty()) {
        if (words.rest().contains("=") && words.hasMore()) {
          warn("what follows an empty value is not read, as in OpenDSS");
        }
        break;
      }
      parameters.add(new Parameter(name, new Value(expand(value), this)));
    }
    return parameters;
  }

  private void define(Parameter variable) {
    variables.put(variable.name().toLowerCase(Locale.ROOT), variable.value().text());
  }

  /** The word, with a variable at its start replaced: {@code @bus.1} keeps its node. */
  public String expand(String word) {
    if (!word.startsWith("@")) {
      return word;
    }
    int end = word.indexOf(word.contains("^") ? '^' : '.');
    String name = end < 0 ? word : word.substring(0, end);
    String value = variables.getOrDefault(name.toLowerCase(Locale.ROOT), name);
    budget.edits(value.length());
    return value + word.substring(name.length());
  }

  private void redirect(Statement statement, String unsplit, Consumer<Statement> interpreter) {
    String written = statement.value(0, "a file's name").text();
    String meant =
        Stream.of(written, written + ".dss", unsplit)
            .filter(name -> finder.find(folder, name).filter(Files::isRegularFile).isPresent())
            .findFirst()
            .orElse(written);
    boolean quoted = quoting;
    quoting |= written.toLowerCase(Locale.ROOT).endsWith(".dss");
    Path path = find(folder, meant);
    Path before = folder;
    try (TextLines lines = new TextLines(path, budget)) {
      Path real = path.toRealPath();
      if (open.contains(real)) {
        throw new ScriptFault("{} is being read already: the files redirect in a circle", meant);
      } else if (open.size() > Limits.NESTING) {
        throw new ScriptFault("there are " + Limits.past(Limits.NESTING, "files within files"));
      }
      open.push(real);
      folder = path.resolveSibling("");
      quoting = false;
      run(path.toString(), lines, interpreter);
    } catch (IOException e) {
      throw new ScriptFault("the file {} cannot be read", meant);
    }
    open.pop();
    quoting = quoted;
    folder = statement.command().equals("compile") ? path.resolveSibling("") : before;
  }

  /** Makes later names relative to this folder, where it exists. */
  public void changeFolder(Value name) {
    Optional<Path> found = finder.find(folder, name.text());
    if (found.isEmpty() && FileFinder.isAbsolute(name.text())) {
      found = finder.findMoved(folder, name.text());
    }
    folder = found.filter(Files::isDirectory).orElse(folder);
  }

  Path find(Path from, String written) {
    Optional<Path> found = finder.find(from, written);
    if (found.isEmpty() && FileFinder.isAbsolute(written)) {
      found = finder.findMoved(from, written);
      found.ifPresent(
          path ->
              warnings.add(
                  path.toString(), "read in place of a full path that this computer lacks"));
    }
    Path path = found.orElseThrow(() -> new ScriptFault("there is no file {}", written));
    if (!Files.isRegularFile(path)) {
      throw new ScriptFault("{} is not a plain file", written);
    }
    files.add(path);
    return path;
  }

  Path folder() {
    return folder;
  }

  /** Notes that the file being read names a class of OpenDSS, and so is a script. */
  public void confirm() {
    quoting = true;
  }

  /** Whether messages may quote the file being read. */
  public boolean mayQuote() {
    return quoting;
  }

  /** Warns of the line being read. */
  public void warn(String doubt) {
    boolean own = place.file().equals(master.name());
    warnings.add((own ? "" : place.file() + " ") + "line " + place.line(), doubt);
  }

  /** What has been found doubtful. */
  public Warnings warnings() {
    return warnings;
  }

  /** What the reading may still use. */
  public Budget budget() {
    return budget;
  }

  /** The files, beside the master, that have been looked up. */
  public List<Path> files() {
    return List.copyOf(files);
  }
}
