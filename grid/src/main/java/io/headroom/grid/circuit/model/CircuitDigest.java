package io.headroom.grid.circuit.model;

import io.headroom.grid.Study;
import io.headroom.grid.circuit.Curve;
import io.headroom.grid.circuit.flow.Equations;
import io.headroom.grid.circuit.flow.Holder;
import io.headroom.grid.circuit.flow.Ports;
import io.headroom.grid.circuit.sparse.Rows;
import io.headroom.grid.model.Digest;
import java.util.Arrays;

/** Digests a model by the numbers that its power flows and limits are computed from. */
final class CircuitDigest {
  private CircuitDigest() {}

  static void add(CircuitModel model, Digest out) {
    Equations equations = model.equations();
    add(equations.matrix(), out);
    out.add(equations.supply());
    Ports loads = model.loads();
    for (int k = 0; k < loads.count(); k++) {
      out.add(loads.plus[k], loads.minus[k], loads.nominalPu[k], loads.pMw[k], loads.qMvar[k]);
      add(loads.curve(k), out);
    }
    equations
        .layout
        .circuit
        .ports()
        .forEach(port -> out.add(port.device(), port.watts(), port.vars()));
    for (Holder holder : equations.layout.holders) {
      out.add(
          holder.unknown,
          holder.heldPu,
          holder.minMvar,
          holder.maxMvar,
          holder.given.releases() ? 1 : 0);
    }
    add(model.gauges().magnitudes(), out);
    add(model.gauges().amps(), out);
    out.add(model.bounds().lower);
    out.add(model.bounds().upper);
    out.add(model.study().controls().name());
    out.add(model.operation().positions());
    if (model.study().controls() != Study.Controls.OFF) {
      out.add(equations.layout.circuit.controllers().toString());
    }
  }

  private static void add(Rows rows, Digest out) {
    Arrays.stream(rows.start).forEach(out::add);
    Arrays.stream(rows.column).forEach(out::add);
    out.add(rows.re);
    out.add(rows.im);
  }

  private static void add(Curve curve, Digest out) {
    out.add(curve.cutoffPu());
    for (Curve.Piece piece : curve.pieces()) {
      out.add(piece.upToPu(), piece.active().size(), piece.reactive().size());
      piece.active().forEach(term -> out.add(term.coefficient(), term.exponent()));
      piece.reactive().forEach(term -> out.add(term.coefficient(), term.exponent()));
    }
  }
}
