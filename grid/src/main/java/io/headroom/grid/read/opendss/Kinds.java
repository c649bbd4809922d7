package io.headroom.grid.read.opendss;

import io.headroom.grid.read.opendss.device.Generator;
import io.headroom.grid.read.opendss.device.Load;
import io.headroom.grid.read.opendss.device.LoadShape;
import io.headroom.grid.read.opendss.device.PvSystem;
import io.headroom.grid.read.opendss.device.Storage;
import io.headroom.grid.read.opendss.device.XyCurve;
import io.headroom.grid.read.opendss.equipment.AutoTransformer;
import io.headroom.grid.read.opendss.equipment.CapControl;
import io.headroom.grid.read.opendss.equipment.Capacitor;
import io.headroom.grid.read.opendss.equipment.Fault;
import io.headroom.grid.read.opendss.equipment.Isource;
import io.headroom.grid.read.opendss.equipment.Protection;
import io.headroom.grid.read.opendss.equipment.Reactor;
import io.headroom.grid.read.opendss.equipment.RegControl;
import io.headroom.grid.read.opendss.equipment.SwtControl;
import io.headroom.grid.read.opendss.equipment.Transformer;
import io.headroom.grid.read.opendss.equipment.Unmodelled;
import io.headroom.grid.read.opendss.equipment.Vsource;
import io.headroom.grid.read.opendss.equipment.XfmrCode;
import io.headroom.grid.read.opendss.line.ConductorData;
import io.headroom.grid.read.opendss.line.Line;
import io.headroom.grid.read.opendss.line.LineCode;
import io.headroom.grid.read.opendss.line.LineGeometry;
import io.headroom.grid.read.opendss.line.LineSpacing;
import io.headroom.grid.read.opendss.model.Kind;
import io.headroom.grid.read.opendss.script.ScriptFault;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** OpenDSS's classes, by name. */
final class Kinds {
  private static final Map<String, Kind> ALL = new HashMap<>();

  static {
    Stream.of(
            Line.KIND,
            LineCode.KIND,
            LineGeometry.KIND,
            LineSpacing.KIND,
            ConductorData.BARE,
            ConductorData.CONCENTRIC,
            ConductorData.TAPED,
            Vsource.KIND,
            Isource.KIND,
            Transformer.KIND,
            AutoTransformer.AUTO,
            XfmrCode.KIND,
            Capacitor.KIND,
            Reactor.KIND,
            Fault.KIND,
            RegControl.KIND,
            CapControl.KIND,
            SwtControl.KIND,
            Protection.FUSE,
            Protection.RECLOSER,
            Protection.RELAY,
            Load.KIND,
            Generator.KIND,
            PvSystem.KIND,
            Storage.KIND,
            LoadShape.KIND,
            LoadShape.TEMPERATURES,
            XyCurve.KIND)
        .forEach(Kinds::add);
    add(
        Unmodelled.Effect.NONE,
        "Monitor",
        "EnergyMeter",
        "Sensor",
        "Spectrum",
        "TCC_Curve",
        "PriceShape",
        "GrowthShape",
        "DynamicExp");
    add(
        Unmodelled.Effect.WARNING,
        "InvControl",
        "ExpControl",
        "StorageController",
        "GenDispatcher",
        "ESPVLControl",
        "UPFCControl");
    add(
        Unmodelled.Effect.ERROR,
        "UPFC",
        "VCCS",
        "IndMach012",
        "VSConverter",
        "GICLine",
        "GICSource",
        "GICTransformer",
        "WindGen",
        "Generic5",
        "FMonitor");
  }

  private Kinds() {}

  static Kind named(String title) {
    Kind kind = ALL.get(title.toLowerCase(Locale.ROOT));
    if (kind == null) {
      throw new ScriptFault("{} is not a class of OpenDSS", title);
    }
    return kind;
  }

  private static void add(Kind kind) {
    ALL.put(kind.title().toLowerCase(Locale.ROOT), kind);
  }

  private static void add(Unmodelled.Effect effect, String... titles) {
    for (String title : titles) {
      add(Unmodelled.kind(title, effect));
    }
  }
}
