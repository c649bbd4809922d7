package io.headroom.bench.opendss;

import com.sun.jna.NativeLibrary;
import com.sun.jna.ptr.PointerByReference;
import io.headroom.bench.kit.Section;
import io.headroom.grid.FlowResult;
import io.headroom.grid.Study;
import io.headroom.result.UnavailableException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The OpenDSS engine through DSS C-API, with its controls settled at the study's load and locked.
 */
final class Engine {
  private static final String VARIABLE = "HEADROOM_DSS_LIBRARY";

  private final NativeLibrary library;

  /** The positions of the limited voltages and currents in the engine's lists. */
  private final int[] nodes;

  private final int[] branches;
  private final double vminPu;
  private final double vmaxPu;

  Engine(Study study, FlowResult flow) {
    library = load();
    for (String guard : List.of("AllowEditor", "AllowForms", "AllowDOScmd", "AllowChangeDir")) {
      call("DSS_Set_" + guard, (short) 0);
    }
    command("redirect \"" + Path.of(study.feeder().name()).toAbsolutePath() + "\"");
    double scale =
        library.getFunction("Solution_Get_LoadMult").invokeDouble(new Object[0])
            * study.loadScale();
    if (library.getFunction("Solution_Get_Mode").invokeInt(new Object[0]) != 0) {
      command("set mode=snapshot");
    }
    command("set loadmult=" + scale + " maxiterations=500 maxcontroliter=200");
    command("solve");
    command("set controlmode=off");
    Set<String> limited =
        flow.buses().stream()
            .filter(bus -> bus.upstream().isPresent())
            .flatMap(
                bus ->
                    bus.nodes().stream()
                        .filter(node -> node.node() <= 3 && node.vmPu() > 0.5)
                        .map(node -> bus.bus() + "." + node.node()))
            .collect(Collectors.toSet());
    nodes = positions("Circuit_Get_AllNodeNames", limited::contains);
    branches =
        positions(
            "PDElements_Get_AllNames",
            name -> name.startsWith("line.") || name.startsWith("transformer."));
    vminPu = study.vminPu().orElse(0.95);
    vmaxPu = study.vmaxPu().orElse(1.05);
  }

  String version() {
    return library
        .getFunction("DSS_Get_Version")
        .invokeString(new Object[0], false)
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst(" revision.*", "");
  }

  void command(String text) {
    call("Text_Set_Command", text);
    if (library.getFunction("Error_Get_Number").invokeInt(new Object[0]) != 0) {
      throw new Section.Failed("the engine refuses " + text);
    }
  }

  void setGenerator(String name, double kw) {
    call("Generators_Set_Name", name);
    call("Generators_Set_kW", kw);
  }

  /** Solves, and holds the voltages and currents against their limits. */
  boolean keepsLimits() {
    call("Solution_Solve");
    double[] vmPu = numbers("Circuit_Get_AllBusVmagPu");
    double[] percent = numbers("PDElements_Get_AllPctNorm", (short) 0);
    return Arrays.stream(nodes).allMatch(i -> vmPu[i] >= vminPu && vmPu[i] <= vmaxPu)
        && Arrays.stream(branches).allMatch(i -> percent[i] <= 100);
  }

  private int[] positions(String function, Predicate<String> wanted) {
    PointerByReference result = new PointerByReference();
    int[] count = new int[4];
    call(function, result, count);
    String[] names = result.getValue().getStringArray(0, count[0]);
    return IntStream.range(0, names.length)
        .filter(i -> wanted.test(names[i].toLowerCase(Locale.ROOT)))
        .toArray();
  }

  private double[] numbers(String function, Object... more) {
    PointerByReference result = new PointerByReference();
    int[] count = new int[4];
    call(function, Stream.concat(Stream.of(result, count), Stream.of(more)).toArray());
    double[] values = result.getValue().getDoubleArray(0, count[0]);
    call("DSS_Dispose_PDouble", result);
    return values;
  }

  private void call(String function, Object... arguments) {
    library.getFunction(function).invokeVoid(arguments);
  }

  private static NativeLibrary load() {
    String file = System.getenv(VARIABLE);
    if (file == null) {
      throw new UnavailableException(
          "set " + VARIABLE + " to libdss_capi, which the Python package dss-python-backend holds");
    }
    try {
      return NativeLibrary.getInstance(file);
    } catch (UnsatisfiedLinkError e) {
      throw new UnavailableException(file + " cannot be loaded: " + e.getMessage());
    }
  }
}
