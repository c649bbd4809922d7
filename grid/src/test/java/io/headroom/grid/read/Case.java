package io.headroom.grid.read;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A MATPOWER case on 10 MVA, whose text is a case file. */
final class Case {
  static final double BASE_MVA = 10;

  final List<double[]> buses = new ArrayList<>();
  final List<double[]> gens = new ArrayList<>();
  final List<double[]> branches = new ArrayList<>();

  /** Source 1 feeds bus 2, which feeds bus 3. */
  static Case chain() {
    return new Case()
        .source(1, 1)
        .load(2, 1, 0.4)
        .load(3, 2, 0.5)
        .line(1, 2, 0.02, 0.04, 5)
        .line(2, 3, 0.05, 0.03, 4);
  }

  Case bus(double id, int type, double mw, double mvar, double gs, double bs) {
    buses.add(new double[] {id, type, mw, mvar, gs, bs, 1, 1, 0, 12.5, 1, 1.1, 0.9});
    return this;
  }

  Case load(double id, double mw, double mvar) {
    return bus(id, 1, mw, mvar, 0, 0);
  }

  Case source(double id, double vmPu) {
    return bus(id, 3, 0, 0, 0, 0).gen(id, 0, 0, vmPu, 1);
  }

  Case gen(double bus, double mw, double mvar, double vmPu, int status) {
    gens.add(new double[] {bus, mw, mvar, 99, -99, vmPu, 10, status, 99, 0});
    return this;
  }

  Case line(double from, double to, double r, double x, double rating) {
    return branch(from, to, r, x, 0, rating, 0, 0);
  }

  Case branch(
      double from,
      double to,
      double r,
      double x,
      double b,
      double rating,
      double tap,
      double shift) {
    branches.add(new double[] {from, to, r, x, b, rating, 0, 0, tap, shift, 1, -360, 360});
    return this;
  }

  /** The rows of the bus matrix start on line 4. */
  @Override
  public String toString() {
    return "function mpc = test\nmpc.baseMVA = 10;\n"
        + matrix("bus", buses)
        + matrix("gen", gens)
        + matrix("branch", branches);
  }

  private static String matrix(String name, List<double[]> rows) {
    return rows.stream()
        .map(
            row ->
                Arrays.stream(row).mapToObj(Double::toString).collect(joining("\t", "\t", ";\n")))
        .collect(joining("", "mpc." + name + " = [\n", "];\n"));
  }
}
