package io.headroom.scs;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The layout of one build's structs, after {@code scs.h}.
 *
 * <p>ScsCone and ScsInfo have changed only behind the fields used here, so zeroed slack covers all
 * their forms. ScsSettings, the integer width and the float width show in the default settings.
 *
 * @param intBytes the size of scs_int
 * @param tunableAcceleration true where ScsSettings has the three fields added after 3.2.11
 */
record Abi(int intBytes, boolean tunableAcceleration) {
  static final List<Abi> KNOWN =
      List.of(new Abi(4, false), new Abi(8, false), new Abi(4, true), new Abi(8, true));

  private static final byte UNTOUCHED = (byte) 0xA5;
  private static final int STATUS_LENGTH = 128;

  /** The pull toward the last x must stay below the weakest row of a prescaled problem. */
  private static final double PRESCALED_RHO_X = 1e-10;

  /** The layout in which a library's default settings match the known ones byte for byte. */
  static Optional<Abi> probe(Consumer<Pointer> setDefaultSettings) {
    byte[] seen = imprint(setDefaultSettings);
    return KNOWN.stream()
        .filter(abi -> Arrays.equals(seen, imprint(abi::writeDefaults)))
        .findFirst();
  }

  /** What {@code scs_set_default_settings} writes. */
  void writeDefaults(Pointer memory) {
    Struct settings = new Struct(memory, intBytes);
    settings.putInt(1).putDouble(0.1).putInt(1).putDouble(1e-6).putInt(100_000);
    settings.putDouble(1e-4).putDouble(1e-4).putDouble(1e-7).putDouble(1.5).putDouble(0);
    settings.putInt(1).putInt(0).putInt(10).putInt(10);
    writeTail(settings);
  }

  Pointer settings(Arena arena, Options options) {
    boolean own = options.prescaled();
    Struct settings =
        arena
            .struct()
            .putInt(own ? 0 : 1) // normalize
            .putDouble(own ? 1 : 0.1) // scale
            .putInt(own ? 0 : 1) // adaptive_scale
            .putDouble(own ? PRESCALED_RHO_X : 1e-6) // rho_x
            .putInt(options.maxIterations())
            .putDouble(options.tolerance()) // eps_abs
            .putDouble(0) // eps_rel
            .putDouble(1e-7) // eps_infeas
            .putDouble(1.5) // alpha
            .putDouble(options.timeLimitSeconds())
            .putInt(0) // verbose
            .putInt(0) // warm_start
            .putInt(own ? 0 : 10) // acceleration_lookback
            .putInt(10); // acceleration_interval
    writeTail(settings);
    return settings.pointer();
  }

  Pointer data(Arena arena, Problem problem) {
    Struct data = arena.struct().putInt(problem.b().length).putInt(problem.c().length);
    data.putPointer(matrix(arena, problem.a()));
    if (problem.p().value.length == 0) {
      data.skipPointer();
    } else {
      data.putPointer(matrix(arena, problem.p()));
    }
    data.putPointer(arena.doubles(problem.b())).putPointer(arena.doubles(problem.c()));
    return data.pointer();
  }

  Pointer cone(Arena arena, Cones cones) {
    Struct cone = arena.struct().putInt(cones.zero()).putInt(cones.nonnegative());
    cone.skipPointer().skipPointer().putInt(0); // no box cone
    for (int[] sizes : List.of(cones.secondOrder(), cones.semidefinite())) {
      (sizes.length == 0 ? cone.skipPointer() : cone.putPointer(arena.ints(sizes)))
          .putInt(sizes.length);
    }
    return cone.pointer();
  }

  Outcome outcome(Pointer memory, Iterate iterate) {
    Struct info = new Struct(memory, intBytes);
    int iterations = (int) info.getInt();
    String text = info.getText(STATUS_LENGTH);
    info.getText(STATUS_LENGTH); // lin_sys_solver
    Outcome.Status status = Outcome.Status.of((int) info.getInt());
    info.getInt(); // scale_updates
    info.getDouble(); // pobj
    info.getDouble(); // dobj
    double primal = info.getDouble();
    double dual = info.getDouble();
    boolean hollow = status == Outcome.Status.SOLVED && !iterate.finite();
    return new Outcome(
        hollow ? Outcome.Status.FAILED : status, text, iterations, primal, dual, iterate);
  }

  private void writeTail(Struct settings) {
    if (tunableAcceleration) {
      settings.putInt(1).putDouble(1e-8).putDouble(1); // type I, regularization, relaxation
    }
    Pointer noFile = Pointer.createConstant(0);
    settings.putPointer(noFile).putPointer(noFile);
  }

  private static Pointer matrix(Arena arena, SparseMatrix matrix) {
    return arena
        .struct()
        .putPointer(arena.doubles(matrix.value))
        .putPointer(arena.ints(matrix.row))
        .putPointer(arena.ints(matrix.columnStart))
        .putInt(matrix.rows)
        .putInt(matrix.columns)
        .pointer();
  }

  private static byte[] imprint(Consumer<Pointer> writer) {
    try (Memory memory = new Memory(Arena.STRUCT_BYTES)) {
      memory.setMemory(0, memory.size(), UNTOUCHED);
      writer.accept(memory);
      return memory.getByteArray(0, Arena.STRUCT_BYTES);
    }
  }
}
