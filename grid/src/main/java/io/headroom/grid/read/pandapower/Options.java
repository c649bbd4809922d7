package io.headroom.grid.read.pandapower;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.Warnings;
import java.util.List;
import java.util.Locale;

/** A network's version and bases, and the power flow options stored with it. */
record Options(
    boolean version2,
    double baseMva,
    double hertz,
    boolean tModel,
    double switchROverX,
    boolean neglectOpenBranches,
    boolean loadModels,
    boolean lineTemperatures,
    boolean angles,
    String lossSide) {
  private static final List<String> NOT_APPLIED =
      List.of("tdpf", "distributed_slack", "enforce_q_lims", "enforce_p_lims");

  static Options of(NetFile net, Warnings warnings) {
    boolean version2 = majorVersion(net) == 2;
    for (String option : NOT_APPLIED) {
      if (net.setting(option, "").equalsIgnoreCase("true")) {
        warnings.add(option, "this stored option is not applied");
      }
    }
    if (net.setting("trafo_loading", "").equals("power")) {
      warnings.add("trafo_loading", "this stored option is not applied");
    }
    return new Options(
        version2,
        net.positiveSetting("sn_mva", 1),
        net.positiveSetting("f_hz", 50),
        !net.setting("trafo_model", "t").equals("pi"),
        net.positiveSetting("switch_rx_ratio", 2),
        net.setting("neglect_open_switch_branches", "").equalsIgnoreCase("true"),
        !net.setting("voltage_depend_loads", "").equalsIgnoreCase("false"),
        net.setting("consider_line_temperature", "").equalsIgnoreCase("true"),
        !net.setting("calculate_voltage_angles", "").equalsIgnoreCase("false"),
        net.setting("trafo3w_losses", "hv").toLowerCase(Locale.ROOT));
  }

  private static int majorVersion(NetFile net) {
    if (!net.tables().contains("bus") || !net.tables().contains("ext_grid")) {
      throw new InputException(
          net.name()
              + ": this JSON is not a pandapower network, which has the tables bus and ext_grid;"
              + " save one with pandapower.to_json");
    }
    String version = net.setting("version", net.setting("format_version", ""));
    int dot = version.indexOf('.');
    double major = Element.parse(dot < 0 ? version : version.substring(0, dot));
    if (major == 2 || major == 3) {
      return (int) major;
    } else if (major > 3) {
      throw new InputException(
          "%s: this is from pandapower %s, but only versions 2 and 3 are read"
              .formatted(net.name(), Faults.quote(version)));
    }
    throw new InputException(
        net.name()
            + ": this is from a pandapower before version 2, or states no version. Convert it with a"
            + " current one: pandapower.to_json(pandapower.from_json(OLD_FILE), NEW_FILE)");
  }
}
