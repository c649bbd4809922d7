package io.headroom.engine.schedule;

import io.headroom.grid.Study;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import java.util.Optional;

/** The power flows of a schedule, each started from the one before. */
final class Flows {
  private Optional<OperatingPoint> last = Optional.empty();

  /** With no new power, once the controls have settled unless they are off. */
  Optional<OperatingPoint> idle(NetworkModel model) {
    double[] none = new double[model.study().sites().size()];
    return solve(model, none, none, model.study().controls() != Study.Controls.OFF);
  }

  /** Of these set points, once the controls have answered them if they are active. */
  Optional<OperatingPoint> of(NetworkModel model, double[] pMw, double[] qMvar) {
    return solve(model, pMw, qMvar, Controls.areActive(model));
  }

  private Optional<OperatingPoint> solve(
      NetworkModel model, double[] pMw, double[] qMvar, boolean settles) {
    Optional<OperatingPoint> first =
        last.isPresent() ? model.flowNear(last.get(), pMw, qMvar) : model.flow(pMw, qMvar);
    last = settles ? first.flatMap(point -> Controls.settle(point, pMw, qMvar)) : first;
    return last;
  }
}
