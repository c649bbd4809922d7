package io.headroom.grid.read.opendss;

import io.headroom.grid.Position;
import io.headroom.grid.read.opendss.device.Generator;
import io.headroom.grid.read.opendss.device.Load;
import io.headroom.grid.read.opendss.equipment.Unmodelled;
import io.headroom.grid.read.opendss.equipment.Vsource;
import io.headroom.grid.read.opendss.model.Buses;
import io.headroom.grid.read.opendss.model.Catalog;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.model.Element;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.Budget;
import io.headroom.grid.read.opendss.script.DataFile;
import io.headroom.grid.read.opendss.script.Names;
import io.headroom.grid.read.opendss.script.Parameter;
import io.headroom.grid.read.opendss.script.Script;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.ScriptLine;
import io.headroom.grid.read.opendss.script.Statement;
import io.headroom.grid.read.opendss.script.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a script's statements, in order, on the circuit that they describe. */
final class Interpreter {
  private static final Names POINT = new Names("bus x y");

  private final Script script;
  private double defaultHertz;
  private boolean frequencyCameLate;
  private CircuitDraft session;

  /** What {@code ~} goes on with; null after an edit of an object that is not there. */
  private @Nullable Definition active;

  private Kind lastKind = Vsource.KIND;

  /** An object's class and name, or a class and a pattern. */
  private record Target(Kind kind, String name) {
    String key() {
      return name.strip().toLowerCase(Locale.ROOT);
    }
  }

  Interpreter(Script script, double defaultHertz) {
    this.script = script;
    this.defaultHertz = defaultHertz;
    session = new CircuitDraft(script, defaultHertz);
  }

  /** The circuit that was defined last. */
  CircuitDraft session() {
    return session;
  }

  /** The default frequency, if the script changed it when its circuit was there already. */
  Optional<Double> lateHertz() {
    return frequencyCameLate ? Optional.of(defaultHertz) : Optional.empty();
  }

  void run(Statement statement) {
    switch (statement.command()) {
      case "new" -> create(statement);
      case "edit" -> select(statement).ifPresent(object -> object.edit(statement.rest()));
      case "more", "m", "~" -> editActive(statement.parameters());
      case Statement.ASSIGNMENT -> assign(statement.parameters());
      case "select" -> select(statement);
      case "batchedit" -> batchEdit(statement);
      case "enable", "disable" -> enable(statement, statement.command().equals("enable"));
      case "open", "close" -> operate(statement, statement.command().equals("close"));
      case "clear", "clearall" -> clear();
      case "set" -> set(statement);
      case "solve", "solveall" -> {
        set(statement);
        circuit().solve();
      }
      case "reset" -> {
        if (statement.parameters().isEmpty()
            || statement.value(0, "a word").key().startsWith("c")) {
          session.resetControls();
        }
      }
      case "calcvoltagebases" -> circuit().bases.calculate(session.catalog);
      case "setkvbase" -> setBase(statement);
      case "setloadandgenkv" -> rateForBuses();
      case "buscoords", "latlongcoords" -> readPositions(statement);
      case "setbusxy" -> setPosition(statement);
      case "updatestorage", "finishtimestep" -> {
        session.requireNoStorage();
        if (!statement.parameters().isEmpty()) {
          script.warn("Update means UpdateStorage and edits nothing, as in OpenDSS; use Edit");
        }
      }
      case "doscmd" ->
          throw new ScriptFault("DOScmd would run a program, and a script is only data");
      default ->
          throw new ScriptFault(
              "the command %s would change the circuit, and Headroom does not run it; run it in OpenDSS, and read what Save Circuit writes"
                  .formatted(statement.command()));
    }
  }

  private CircuitDraft circuit() {
    if (!session.hasCircuit) {
      throw new ScriptFault("New Circuit must come first; is this the master file?");
    }
    return session;
  }

  private void clear() {
    session = new CircuitDraft(script, defaultHertz);
    active = null;
  }

  private void create(Statement statement) {
    String id = statement.value(0, "a class and a name").text();
    if (id.toLowerCase(Locale.ROOT).startsWith("circuit.")) {
      script.confirm();
      if (session.hasCircuit) {
        throw new ScriptFault("a second circuit needs Clear before it");
      }
      session.hasCircuit = true;
      Vsource source = (Vsource) session.catalog.create(Vsource.KIND, "source", statement.place());
      source.connectToSourceBus();
      active = source;
    } else {
      active = create(target(id), statement.place());
    }
    editActive(statement.rest());
  }

  private Definition create(Target target, ScriptLine place) {
    if (target.key().isEmpty()) {
      throw new ScriptFault("the new object needs a name");
    }
    Catalog catalog = session.catalog;
    Definition known = catalog.find(target.kind(), target.key()).orElse(null);
    if (known instanceof Element && session.allowsDuplicates) {
      return catalog.create(target.kind(), target.key() + "#" + catalog.elements().size(), place);
    } else if (known instanceof Element && !(known instanceof Unmodelled)) {
      known.warn("defined twice; the second definition edits the first, as in OpenDSS");
    }
    Definition object = known == null ? catalog.create(target.kind(), target.key(), place) : known;
    if (object instanceof Element && !(object instanceof Unmodelled)) {
      circuit();
    }
    return object;
  }

  /** With no class, a name is of the class that was named last. */
  private Target target(String id) {
    int dot = id.indexOf('.');
    if (dot >= 0) {
      lastKind = Kinds.named(id.substring(0, dot));
      script.confirm();
    } else if (!script.mayQuote()) {
      throw new ScriptFault("{} needs its class, as in Line.name", id);
    }
    return new Target(lastKind, script.expand(id.substring(dot + 1)));
  }

  private Optional<Definition> select(Statement statement) {
    return select(statement.value(0, "a class and a name").text());
  }

  private Optional<Definition> select(String id) {
    Optional<Definition> found = Optional.empty();
    if (!id.toLowerCase(Locale.ROOT).startsWith("circuit.")) {
      Target target = target(id);
      found = session.catalog.find(target.kind(), target.key());
    }
    if (found.isEmpty()) {
      script.warn("there is no such object, and so the line does nothing, as in OpenDSS");
    }
    active = found.orElse(null);
    return found;
  }

  private Definition require(String id) {
    return select(id).orElseThrow(() -> new ScriptFault("no object {} is defined yet", id));
  }

  private void editActive(List<Parameter> parameters) {
    if (active != null) {
      active.edit(parameters);
    } else if (!parameters.isEmpty()) {
      throw new ScriptFault("there is no object for this line to go on with");
    }
  }

  /** {@code Class.name.property=value}, where the class or both may be left out. */
  private void assign(List<Parameter> parameters) {
    if (parameters.isEmpty()) {
      return;
    }
    String path = parameters.get(0).name();
    int dot = path.lastIndexOf('.');
    if (dot >= 0) {
      require(path.substring(0, dot));
    }
    List<Parameter> named = new ArrayList<>(parameters);
    named.set(0, new Parameter(path.substring(dot + 1), parameters.get(0).value()));
    editActive(named);
  }

  private void batchEdit(Statement statement) {
    Target target = target(statement.value(0, "a class and a pattern").text());
    NamePattern pattern = new NamePattern(target.name(), script.budget());
    int cost = 1 + statement.rest().stream().mapToInt(each -> each.value().text().length()).sum();
    for (Definition object : session.catalog.all(target.kind())) {
      script.budget().edits(cost);
      if (pattern.isIn(object.name())) {
        active = object;
        object.edit(statement.rest());
      }
    }
  }

  private void enable(Statement statement, boolean on) {
    Target target = target(statement.value(0, "a class and a name").text());
    Collection<Definition> objects =
        target.name().equals("*")
            ? session.catalog.all(target.kind())
            : select(statement).stream().toList();
    script.budget().edits(objects.size());
    for (Definition object : objects) {
      if (object instanceof Element element) {
        element.enable(on);
      }
    }
  }

  /** The terminal and the conductor go by position, whatever they are called. */
  private void operate(Statement statement, boolean close) {
    if (!(require(statement.value(0, "an element").text()) instanceof Element element)) {
      throw new ScriptFault("only an element of the circuit has terminals");
    }
    List<Parameter> where = statement.rest();
    int named = where.isEmpty() ? 0 : where.get(0).value().integer(0, element.terminals());
    int terminal = named == 0 ? element.lastTerminal() : named - 1;
    int conductor = where.size() < 2 ? 0 : where.get(1).value().integer(0, Budget.CONDUCTORS);
    if (conductor == 0) {
      element.setClosed(terminal, close);
    } else {
      element.setClosed(terminal, conductor - 1, close);
    }
    if (close && named == 0 && element.anyOpen()) {
      script.warn("Close with no terminal leaves the other one open, as in OpenDSS");
    }
  }

  private void set(Statement statement) {
    Options.ALL.assign(statement.parameters(), "option", this::set);
  }

  private void set(String option, Value value) {
    switch (option) {
      case "datapath" -> script.changeFolder(value);
      case "element", "object" -> select(value.text());
      default -> session.set(option, value);
    }
    if (option.equals("defaultbasefrequency")) {
      frequencyCameLate |= session.hasCircuit && value.positive() != defaultHertz;
      defaultHertz = value.positive();
    }
  }

  private void setBase(Statement statement) {
    double volts = 1000 * statement.value(1, "a bus and a voltage").positive();
    boolean toNeutral = statement.parameters().get(1).name().equalsIgnoreCase("kvln");
    circuit()
        .bases
        .set(statement.value(0, "a bus").key(), toNeutral ? volts : volts / Math.sqrt(3));
  }

  private void rateForBuses() {
    script.budget().edits(session.catalog.elements().size());
    for (Element element : session.catalog.elements()) {
      double volts = session.bases.of(Buses.name(element.bus(0)));
      if (volts > 0 && element instanceof Load load) {
        load.rateFor(volts);
      } else if (volts > 0 && element instanceof Generator generator) {
        generator.rateFor(volts);
      }
    }
  }

  /** Coordinates only place things, so the circuit is read without a file that is missing. */
  private void readPositions(Statement statement) {
    boolean latitudeFirst = statement.command().equals("latlongcoords");
    DataFile file = statement.value(0, "a file's name").file(DataFile.Layout.of("csvfile", 0, 1));
    try {
      file.positions()
          .forEach(
              (bus, at) ->
                  session.positions.put(bus, latitudeFirst ? new Position(at.y(), at.x()) : at));
    } catch (ScriptFault fault) {
      script.warn("no coordinates are read, as " + fault.cause(script.mayQuote()));
    }
  }

  private void setPosition(Statement statement) {
    Map<String, Value> given = new HashMap<>();
    POINT.assign(statement.parameters(), "parameter", given::put);
    Value bus = given.get("bus");
    Value x = given.get("x");
    Value y = given.get("y");
    if (bus != null && x != null && y != null) {
      session.positions.put(bus.key(), new Position(x.number(), y.number()));
    }
  }
}
