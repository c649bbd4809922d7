package io.headroom.coordinator.ports;

import io.headroom.coordinator.sparse.Inequality;
import io.headroom.coordinator.sparse.IntList;
import io.headroom.coordinator.sparse.Program;
import io.headroom.coordinator.sparse.SlackRow;
import io.headroom.coordinator.sparse.Substitution;
import io.headroom.coordinator.sparse.TileSystem;
import io.headroom.grid.circuit.model.Gauges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The program on the core, for given tangents of the loads, with the point that it is solved at.
 * The rounds and the finish both work in it, and add their own terms for the ports.
 */
final class CoreProgram {
  final PortNetwork net;
  final Tiling tiling;
  final TileSystem loaded;
  final TileSystem quadratic;
  final List<Holding> holdings = new ArrayList<>();

  private final Condensed network;
  private final Substitution substitution;

  double[] v;
  double[] releasedMvar;
  private Ranges ranges;
  private Watchlist watchlist;
  private @Nullable IntFunction<Inequality> limits;

  CoreProgram(PortNetwork net, Condensed network, ProgramState from) {
    this.net = net;
    this.network = network;
    tiling = network.tiling();
    loaded = new TileSystem(tiling.pattern, Tiling.LOADED);
    quadratic = new TileSystem(tiling.pattern, Tiling.CORE);
    substitution = new Substitution(network.passive(), loaded);
    for (Feed feed : net.feeds) {
      if (feed.holder() >= 0) {
        holdings.add(Holding.of(net, feed, tiling));
      }
    }
    moveTo(from);
  }

  /** Goes on from this iterate. */
  void moveTo(ProgramState from) {
    v = from.v().clone();
    releasedMvar = from.releasedMvar().clone();
    ranges = new Ranges(net, tiling, v, from.rangeMultipliers());
    watchlist = new Watchlist(net, network, from.watched());
    for (Tiling.Port port : tiling.ports) {
      v[2 * port.bilinear().plus()] = 0;
      v[2 * port.bilinear().plus() + 1] = 0;
    }
  }

  ProgramState iterate() {
    return new ProgramState(
        v.clone(),
        ranges.multipliers(),
        watchlist.watched(),
        releasedMvar.clone(),
        watchlist.worstExcess());
  }

  Condensed network() {
    return network;
  }

  Watchlist watchlist() {
    return watchlist;
  }

  /** Begins a program. Each load's tangent follows, and then {@link #condense}. */
  void begin() {
    loaded.copyFrom(network.passive());
  }

  /** Adds a load as the tangent at this voltage: its current, and then the derivative by rows. */
  void addLoad(int load, double re, double im, double[] tangent, int at) {
    double a = tangent[at + 2];
    double b = tangent[at + 3];
    double c = tangent[at + 4];
    double d = tangent[at + 5];
    Span price = tiling.loadPrice[load];
    price.addProduct(loaded, tiling.loadVoltage[load], a, b, c, d);
    price.addLinear(loaded, tangent[at] - a * re - b * im, tangent[at + 1] - c * re - d * im);
  }

  /** Eliminates all but the core, and states the objective and these limits in what is left. */
  void condense(IntFunction<Inequality> stated) {
    loaded.eliminate();
    quadratic.copyFrom(loaded);
    for (Feed feed : net.feeds) {
      quadratic.addLinear(2 * tiling.powerTile[feed.index()], feed.site() >= 0 ? -1 : 0, 0);
    }
    limits = stated;
    watchlist.restate(this::onCore);
  }

  /** Adds the curvature at v that the tangents of limited powers leave out. */
  void bendPowers() {
    for (int side = net.sides.firstPower(); side < 2 * net.sides.gauges(); side++) {
      double price = watchlist.multiplier(side);
      if (price > 0) {
        net.sides.forEachProduct(
            side,
            tiling.tileOf,
            (volts, amps) ->
                substitution.of(volts).addProduct(substitution.of(amps), price, v, quadratic));
      }
    }
  }

  /** Lets each generator hold or release its voltage as x calls for; gives the largest change. */
  double release(double[] x) {
    double change = 0;
    for (int h = 0; h < releasedMvar.length; h++) {
      Holding holding = holdings.get(h);
      double mvar = holding.holder().release(x, releasedMvar[h]);
      if (Double.compare(mvar, releasedMvar[h]) != 0) {
        change = Math.max(change, holding.miss(x, mvar));
      }
      releasedMvar[h] = mvar;
    }
    return change;
  }

  /** A new x with the network's unknowns and the feeds' powers of v, and no currents yet. */
  double[] expand() {
    loaded.expand(v);
    network.passive().expand(v);
    double[] x = new double[net.variables()];
    for (int unknown = 0; unknown < tiling.tileOf.length; unknown++) {
      x[2 * unknown] = v[4 * tiling.tileOf[unknown]];
      x[2 * unknown + 1] = v[4 * tiling.tileOf[unknown] + 1];
    }
    for (Feed feed : net.feeds) {
      System.arraycopy(v, 4 * tiling.powerTile[feed.index()], x, net.powerAt(feed), 2);
    }
    for (Holding holding : holdings) {
      x[2 * holding.holder().unknown] = v[holding.at() + 1];
      x[2 * holding.holder().unknown + 1] = 0;
    }
    return x;
  }

  /** See {@link Watchlist#extend}. */
  double watch(double[] x) {
    Gauges gauges = net.model.gauges();
    double[] values = gauges.values(x);
    for (int h = 0; h < releasedMvar.length; h++) {
      // A held voltage strays only by its tangent's error, which is no reason to watch its band.
      int gauge = holdings.get(h).gauge();
      if (gauge >= 0 && Double.isNaN(releasedMvar[h])) {
        values[gauge] = holdings.get(h).holder().heldPu;
      }
    }
    return watchlist.extend(values, this::onCore);
  }

  /** Adds the margins that the {@link Jumps} call for at the x last watched; gives their excess. */
  double allowForJumps(double[] x) {
    double worst = 0;
    for (double[] flow : Jumps.flows(net, x)) {
      worst = Math.max(worst, watchlist.allowFor(flow));
    }
    return worst;
  }

  private Inequality onCore(int side) {
    return substitution.of(Objects.requireNonNull(limits).apply(side));
  }

  /** The program as it stands. With exact ports, each n stays 0; else it is a choice. */
  Program program(Optional<Program.Curved> exactPorts, double priceLevel) {
    IntList choices = ranges.choices.copy();
    IntList pinned = ranges.pinned.copy();
    double[] sizes = Arrays.copyOf(ranges.sizes, choices.size() + 2 * net.ports);
    for (Feed feed : net.feeds) {
      for (int part = 0; part < 2 * feed.ports(); part++) {
        int variable = 2 * tiling.ports[feed.firstPort() + part / 2].bilinear().plus() + part % 2;
        sizes[choices.size()] = feed.size();
        (exactPorts.isPresent() ? pinned : choices).add(variable);
      }
    }
    for (int pair : tiling.spare) {
      pinned.add(2 * pair);
      pinned.add(2 * pair + 1);
    }
    IntList multipliers = tiling.balances.copy();
    for (int h = 0; h < releasedMvar.length; h++) {
      int at = holdings.get(h).at();
      pinned.add(at);
      pinned.add(at + 3);
      if (Double.isNaN(releasedMvar[h])) {
        multipliers.add(at + 2);
      } else {
        v[at + 1] = releasedMvar[h];
        v[at + 2] = 0;
        pinned.add(at + 1);
        pinned.add(at + 2);
      }
    }
    List<SlackRow> rows = new ArrayList<>(ranges.rows);
    watchlist.rows().forEach(rows::add);
    return new Program(
        quadratic,
        exactPorts.orElse(Program.Curved.NONE),
        rows,
        choices.toArray(),
        sizes,
        pinned.toArray(),
        multipliers.toArray(),
        net.costUnit,
        priceLevel);
  }
}
