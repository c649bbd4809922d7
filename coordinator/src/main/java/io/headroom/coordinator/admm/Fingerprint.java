package io.headroom.coordinator.admm;

import io.headroom.config.SolverSettings;
import io.headroom.coordinator.cone.ConeProgram;
import io.headroom.grid.tree.Network;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * A digest of everything that decides a solve's numbers. Limits on rounds and time are left out.
 */
final class Fingerprint {
  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  static String of(ConeProgram program, SolverSettings settings) {
    Fingerprint print = new Fingerprint();
    Network net = program.network;
    print.add(settings.method().name() + " " + settings.solver().name());
    print.add(
        settings.paper() ? 1 : 0,
        settings.finish() ? 1 : 0,
        settings.rho().orElse(0),
        settings.tolerance().orElse(0));
    print.add(net.baseMva, net.study.lossWeight());
    for (double[] values :
        List.of(
            net.r,
            net.x,
            net.g,
            net.b,
            net.lossG,
            net.demandP,
            net.demandQ,
            net.heldV,
            program.lowV,
            program.highV)) {
      print.add(values);
    }
    for (int k = 0; k < net.size; k++) {
      print.add(net.bus(k).id());
      print.add(net.parent[k]);
    }
    for (ConeProgram.Unit unit : program.units) {
      print.add(unit.node(), unit.site(), unit.pMin(), unit.pMax(), unit.tangent());
    }
    for (ConeProgram.Row row : program.rows) {
      print.add(row.node(), row.onV(), row.onL(), row.onP(), row.onQ());
    }
    return HexFormat.of().formatHex(print.digest.digest());
  }

  private void add(String text) {
    digest.update((text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private void add(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
  }
}
