package io.headroom.grid.read.opendss.equipment;

import io.headroom.grid.read.opendss.model.Assembly;
import io.headroom.grid.read.opendss.model.Definition;
import io.headroom.grid.read.opendss.script.ScriptFault;
import io.headroom.grid.read.opendss.script.Value;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** What voltage and current sources share: a frequency, an angle and an order of phases. */
abstract class Supply extends Grounded {
  double hertz;
  private double angleDegrees;
  private int rotation = -1;
  private boolean shaped;

  Supply(Origin origin) {
    super(origin);
    hertz = baseHertz;
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "frequency" -> hertz = value.number();
      case "angle" -> angleDegrees = value.number();
      case "sequence" ->
          rotation =
              switch (value.choice("positive", "negative", "zero")) {
                case "positive" -> -1;
                case "negative" -> 1;
                default -> 0;
              };
      case "yearly", "daily" -> shaped = true;
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition model) {
    super.copy(model);
    hertz = ((Supply) model).hertz;
    angleDegrees = ((Supply) model).angleDegrees;
    rotation = ((Supply) model).rotation;
  }

  /** Whether it has the power flow's frequency; at another it supplies nothing. */
  final boolean inTune() {
    return Math.abs(hertz - catalog().conditions().hertz) <= 1e-3;
  }

  final List<Complex> phasors(Assembly assembly, double magnitude, double apartDegrees) {
    if (shaped && assembly.purpose() == Assembly.Purpose.RESULT) {
      warn("a source keeps its snapshot value in a schedule, whatever its shape");
    }
    if (!Double.isFinite(magnitude)) {
      throw new ScriptFault("its values are out of all range");
    }
    return IntStream.range(0, phases)
        .mapToDouble(phase -> Math.toRadians(angleDegrees + rotation * phase * apartDegrees))
        .mapToObj(angle -> new Complex(Math.cos(angle), Math.sin(angle)).multiply(magnitude))
        .toList();
  }
}
