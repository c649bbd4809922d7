package io.headroom.grid.read.pandapower;

import io.headroom.grid.Device;
import io.headroom.grid.file.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Voltage dependence as runpp applies it: the plain mean of the shares of a bus's loads holds for
 * all of that bus's power, but for generators that hold a voltage. Of fused buses, the last one
 * with a load decides.
 */
final class LoadModels {
  /** The sums of a bus's shares: impedance and current of P, then of Q. */
  private final Map<Integer, double[]> sums = new HashMap<>();

  private final Set<Integer> exempt = new HashSet<>();
  private final Map<String, Device.Zip> stated = new HashMap<>();

  void note(Element load, int bus) {
    double[] shares = {
      share(load, "z", "p"), share(load, "i", "p"), share(load, "z", "q"), share(load, "i", "q")
    };
    if (shares[0] + shares[1] > 1 + 1e-9 || shares[2] + shares[3] > 1 + 1e-9) {
      load.fault("its shares of constant impedance and current add up to more than 100 percent");
    }
    if (shares[0] != 0 || shares[1] != 0 || shares[2] != 0 || shares[3] != 0) {
      stated.put(load.label(), mean(shares, 1));
      double[] sum = sums.computeIfAbsent(bus, first -> new double[shares.length]);
      Arrays.setAll(sum, i -> sum[i] + shares[i]);
    }
  }

  /** The device at this position keeps its power at any voltage. */
  void exempt(int device) {
    exempt.add(device);
  }

  List<Device> applied(List<Device> devices, Buses buses, Warnings warnings) {
    if (sums.isEmpty()) {
      return devices;
    }
    int[] loads = new int[buses.all().size()];
    devices.stream().filter(d -> d.id().startsWith("load ")).forEach(d -> loads[d.bus()]++);
    Map<Integer, Device.Zip> byGroup = new HashMap<>();
    for (int bus : buses.byIndex()) {
      if (loads[bus] > 0) {
        byGroup.put(buses.group(bus), mean(sums.getOrDefault(bus, new double[4]), loads[bus]));
      }
    }
    List<Device> applied = new ArrayList<>(devices);
    for (int i = 0; i < devices.size(); i++) {
      Device device = devices.get(i);
      Device.Zip zip = byGroup.get(buses.group(device.bus()));
      if (zip != null && !exempt.contains(i)) {
        applied.set(i, device.withZip(zip));
        if (differ(zip, stated.getOrDefault(device.id(), Device.Zip.CONSTANT_POWER))) {
          warnings.add(
              device.id(), "as in runpp, it takes the mean voltage dependence of its bus's loads");
        }
      }
    }
    return applied;
  }

  /** Version 2 has one share for both powers. */
  private static double share(Element load, String part, String power) {
    String own = "const_" + part + "_" + power + "_percent";
    return load.number(load.hasColumn(own) ? own : "const_" + part + "_percent", 0) / 100;
  }

  private static Device.Zip mean(double[] sum, int count) {
    return new Device.Zip(sum[0] / count, sum[1] / count, sum[2] / count, sum[3] / count);
  }

  private static boolean differ(Device.Zip one, Device.Zip other) {
    return Math.abs(one.impedanceP() - other.impedanceP())
            + Math.abs(one.currentP() - other.currentP())
            + Math.abs(one.impedanceQ() - other.impedanceQ())
            + Math.abs(one.currentQ() - other.currentQ())
        > 1e-9;
  }
}
