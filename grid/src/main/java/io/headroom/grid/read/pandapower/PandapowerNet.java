package io.headroom.grid.read.pandapower;

import io.headroom.grid.Feeder;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Warnings;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Reads a pandapower network, table by table. */
public final class PandapowerNet {
  private static final Set<String> SUPPORTED =
      Set.of(
          "bus", "switch", "load", "sgen", "storage", "shunt", "ext_grid", "gen", "line", "trafo");

  private PandapowerNet() {}

  /** With {@code ownSites}, controllable static generators are sites, not fixed generation. */
  public static Feeder read(InputFile file, boolean ownSites) {
    try (NetFile net = new NetFile(file)) {
      return read(net, ownSites);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static Feeder read(NetFile net, boolean ownSites) throws IOException {
    Warnings warnings = new Warnings(net.name());
    Options options = Options.of(net, warnings);
    Buses buses = new Buses();
    net.each("bus", buses::add);
    Switches switches = new Switches(buses, options.baseMva(), options.switchROverX());
    net.each("switch", switches::add);
    Injections injections = new Injections(buses, options.loadModels(), ownSites);
    net.each("load", injections::load);
    net.each("sgen", injections::staticGenerator);
    net.each("storage", injections::storage);
    net.each("shunt", injections::shunt);
    net.each("ext_grid", injections::externalGrid);
    net.each("gen", injections::generator);
    Branches branches = new Branches(buses, switches, options, warnings);
    net.each("line", branches::line);
    net.each("trafo", branches::transformer);
    branches.all.addAll(switches.couplers);
    checkOtherTables(net, warnings);
    if (injections.sources.isEmpty() && !net.faults.any()) {
      net.faults.add(net.name(), "there is no source: no ext_grid or slack gen is in service");
    }
    net.faults.throwIfAny();
    return new Feeder(
        net.name(),
        options.baseMva(),
        buses.all(),
        branches.all,
        List.copyOf(injections.sources.values()),
        List.copyOf(injections.regulators.values()),
        injections.sites,
        warnings.lines());
  }

  private static void checkOtherTables(NetFile net, Warnings warnings) throws IOException {
    for (String table : net.tables()) {
      if (table.equals("controller")) {
        net.each(table, controller -> warnIfActive(controller, warnings));
      } else if (!SUPPORTED.contains(table)) {
        net.each(table, true, PandapowerNet::refuseIfActive);
      }
    }
  }

  private static void warnIfActive(Element controller, Warnings warnings) {
    if (controller.flag("in_service")) {
      warnings.add(controller.label(), "not run; taps and set points stay as they are stored");
    }
  }

  private static void refuseIfActive(Element element) {
    if (element.inService()) {
      element.fault("this kind of element is not supported; replace it, or take it out of service");
    }
  }
}
