package io.headroom.grid.models;

import io.headroom.grid.Device;
import io.headroom.grid.Feeder;
import io.headroom.grid.Study;
import io.headroom.grid.circuit.model.CircuitModel;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.tree.Network;
import java.util.Optional;

/** Makes a study's network model. */
public final class Models {
  private static final double HOLD_PU = 1e-3;
  private static final double HOLD_SHARE = 1e-3;

  private Models() {}

  /** The model with its controls settled and its existing violations held, as the study asks. */
  public static NetworkModel of(Study study) {
    return prepared(asGiven(study));
  }

  /** The simplest model that is exact for the feeder, with nothing settled or held. */
  public static NetworkModel asGiven(Study study) {
    return isTree(study) ? new Network(study) : CircuitModel.of(study);
  }

  /** Whether the study is balanced and radial, with constant powers and taps that stay. */
  private static boolean isTree(Study study) {
    Feeder feeder = study.feeder();
    return feeder.circuit().isEmpty()
        && (study.controls() == Study.Controls.OFF || feeder.tapChangers().isEmpty())
        && feeder.devices().stream().allMatch(d -> d.zip().equals(Device.Zip.CONSTANT_POWER))
        && Loops.areAbsent(feeder);
  }

  /**
   * Settles the controls and holds the existing violations at the model's own operation, as its
   * study asks. A model that has no power flow without new power stays as it is.
   */
  public static NetworkModel prepared(NetworkModel model) {
    Study study = model.study();
    boolean settles = study.controls() != Study.Controls.OFF && !model.controls().isEmpty();
    if (!settles && !study.holdsExistingViolations()) {
      return model;
    }
    double[] none = new double[study.sites().size()];
    return model
        .idleFlow()
        .flatMap(idle -> settles ? Controls.settle(idle, none, none) : Optional.of(idle))
        .map(Models::held)
        .orElse(model);
  }

  /** The model of a flow with no new power, with that flow's violations held if its study asks. */
  public static NetworkModel held(OperatingPoint idle) {
    return idle.model().study().holdsExistingViolations()
        ? idle.model().easedTo(idle, HOLD_PU, HOLD_SHARE)
        : idle.model();
  }
}
