package io.headroom.engine.schedule.tree;

import io.headroom.engine.schedule.FastPath;
import io.headroom.grid.model.Digest;
import io.headroom.grid.model.OperatingPoint;
import io.headroom.grid.model.OperatingPoint.LossSlopes;
import io.headroom.grid.tree.Network;
import io.headroom.grid.tree.State;
import java.util.Arrays;
import java.util.Optional;

/** The losses' slopes from two sweeps of the tree. */
public record TreePath(Network net) implements FastPath {
  private static final int MOST_FLOWS = 6;
  private static final int PASSES = 4;

  @Override
  public Descent descent() {
    return new CoordinateDescent(net);
  }

  @Override
  public void digestPlace(int site, Digest out) {
    out.add(net.sites.node(site));
  }

  /** On the losses' exact slope, with the curvature of Σ r·Q²/v. */
  private static final class CoordinateDescent implements Descent {
    private final Network net;
    private int flows;
    private double[] v = new double[0];
    private double[] byQ = new double[0];

    CoordinateDescent(Network net) {
      this.net = net;
    }

    @Override
    public Optional<LossSlopes> slopesAt(OperatingPoint point) {
      if (flows++ == MOST_FLOWS) {
        return Optional.empty();
      }
      State state = (State) point;
      MarginalLosses byNode = new MarginalLosses(state);
      v = state.v;
      byQ = atSites(byNode.byQ);
      return Optional.of(new LossSlopes(atSites(byNode.byP), byQ));
    }

    @Override
    public void lower(double[] qMvar, double[] leastMvar, double[] mostMvar) {
      double[] added = new double[net.size];
      for (int turn = 0; turn < PASSES * qMvar.length; turn++) {
        int i = turn % qMvar.length;
        if (leastMvar[i] == mostMvar[i]) {
          continue;
        }
        int node = net.sites.node(i);
        double slope = byQ[i];
        double curvature = 0;
        for (int k = node; carriesQ(k); k = net.parent[k]) {
          double own = 2 * Math.abs(net.r[k]) / v[k];
          slope += own * added[k];
          curvature += own;
        }
        double best = slope == 0 ? qMvar[i] : qMvar[i] - slope / curvature * net.baseMva;
        double next = Math.max(leastMvar[i], Math.min(mostMvar[i], best));
        for (int k = node; carriesQ(k); k = net.parent[k]) {
          added[k] += (next - qMvar[i]) / net.baseMva;
        }
        qMvar[i] = next;
      }
    }

    private double[] atSites(double[] byNode) {
      double[] bySite = new double[net.study.sites().size()];
      Arrays.setAll(bySite, i -> net.supplies(i) ? byNode[net.sites.node(i)] : 0);
      return bySite;
    }

    /** A source or a regulator takes up any reactive power that reaches it. */
    private boolean carriesQ(int node) {
      return net.heldV[node] == 0;
    }
  }
}
