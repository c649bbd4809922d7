package io.headroom.engine.map;

import io.headroom.grid.Site;
import io.headroom.grid.control.Controls;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.model.OperatingPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A network with its sites at fixed set points. Nobody writes to the arrays. */
public record Connected(NetworkModel model, double[] pMw, double[] qMvar) {
  /** A study's own sites at full output and unity power factor. */
  public static Connected of(NetworkModel model) {
    double[] pMw = model.study().sites().stream().mapToDouble(Site::capacityMw).toArray();
    return new Connected(model, pMw, new double[pMw.length]);
  }

  /** The same with one more site. */
  public Connected plus(Site site, double mw, double mvar) {
    List<Site> sites = Stream.concat(model.study().sites().stream(), Stream.of(site)).toList();
    return new Connected(model.withSites(sites), append(pMw, mw), append(qMvar, mvar));
  }

  /** The same, with the controls where its power flow has them. */
  public Connected after(OperatingPoint flow) {
    return new Connected(flow.model(), pMw, qMvar);
  }

  /** That too, and each limit that its power flow breaks is moved to where it is. */
  public Connected worseningNothing(OperatingPoint flow) {
    return new Connected(flow.model().easedTo(flow, 0, 0), pMw, qMvar);
  }

  /** The power flow, which the controls answer where they are active. */
  public Optional<OperatingPoint> flow() {
    return Controls.flow(model, pMw, qMvar);
  }

  private static double[] append(double[] values, double last) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = last;
    return longer;
  }
}
