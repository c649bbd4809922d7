package io.headroom.grid.read.pandapower;

import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.Shape;
import io.headroom.grid.TapChanger;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.file.Warnings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a pandapower network, table by table. */
public final class PandapowerNet {
  private PandapowerNet() {}

  /** With {@code ownSites}, controllable static generators are sites, not fixed generation. */
  public static Feeder read(InputFile file, boolean ownSites) {
    try (NetFile net = new NetFile(file)) {
      return read(
          net, ownSites, net.profileTables().isEmpty() ? List.of() : ProfileTables.of(file));
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static Feeder read(NetFile net, boolean ownSites, List<Shape> shapes) throws IOException {
    Warnings warnings = new Warnings(net.name());
    Options options = Options.of(net, warnings);
    Characteristics characteristics = new Characteristics(net);
    Controllers controllers = new Controllers(warnings);
    net.each("controller", controllers::add);
    Buses buses = new Buses();
    net.each("bus", buses::add);
    net.eachIfFrame("bus_geodata", buses::place);
    Switches switches = new Switches(buses, options, warnings);
    net.each("switch", switches::add);
    buses.unifyVoltages(net, warnings);

    Devices devices = new Devices(buses, options.loadModels(), warnings);
    OwnSites sites = new OwnSites(buses, warnings);
    Shunts shunts = new Shunts(buses, characteristics);
    HeldVoltages held = new HeldVoltages(buses, devices, warnings);
    net.each("load", devices::load);
    net.each("motor", devices::motor);
    net.each("asymmetric_load", devices::asymmetricLoad);
    net.each("sgen", ownSites ? sites.orElse(devices::staticGenerator) : devices::staticGenerator);
    net.each("asymmetric_sgen", devices::asymmetricGenerator);
    net.each("storage", devices::storage);
    net.each("shunt", shunts::shunt);
    Consumer<Element> ward = devices::ward;
    net.each("ward", ward.andThen(shunts::ward));
    net.each("ext_grid", held::externalGrid);
    net.each("gen", held::generator);

    Branches branches = new Branches(buses, switches, options, warnings);
    Lines lines = new Lines(buses, branches, options, warnings);
    Transformers transformers =
        new Transformers(buses, branches, options, characteristics, controllers, warnings);
    net.each("line", lines::line);
    net.each("trafo", transformers::twoWinding);
    net.each("trafo3w", transformers::threeWinding);
    net.each("impedance", lines::impedance);
    net.each("xward", ward.andThen(shunts::ward).andThen(x -> lines.extendedWard(x, held)));
    branches.addCouplers();
    for (String table : net.unreadTables()) {
      net.eachIfElements(table, PandapowerNet::refuseIfActive);
    }
    if (held.sources.isEmpty() && !net.faults.any()) {
      net.faults.add(net.name(), "there is no source: no ext_grid or slack gen is in service");
    }
    net.faults.throwIfAny();
    List<Device> allDevices = devices.all();
    List<TapChanger> tapChangers = controllers.finish();
    return new Feeder(
        net.name(),
        options.baseMva(),
        buses.all(),
        branches.all,
        List.copyOf(held.sources.values()),
        List.copyOf(held.regulators.values()),
        sites.all,
        warnings.lines(),
        allDevices,
        shapes,
        tapChangers,
        Optional.empty());
  }

  private static void refuseIfActive(Element element) {
    if (element.inService()) {
      element.fault("this kind of element is not supported; replace it, or take it out of service");
    }
  }
}
