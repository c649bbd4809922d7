package io.headroom.scs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Structure;
import java.util.Optional;
import java.util.stream.IntStream;

/** The program that {@link ProcessTest} runs. */
public final class Child {
  private Child() {}

  /** glibc's struct mallinfo2. */
  @Structure.FieldOrder("fields")
  public static final class Heap extends Structure implements Structure.ByValue {
    public long[] fields = new long[10];
  }

  public static void main(String[] arguments) {
    Scs scs = Scs.load(Optional.empty());
    if (arguments[0].equals("memory")) {
      for (int window = 0; window < 5; window++) {
        long before = allocatedBytes();
        solveEveryWay(scs, 250);
        System.out.println(allocatedBytes() - before);
      }
      return;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("shut down")));
    System.out.println("solving");
    if (arguments[0].equals("one-long")) {
      scs.solve(SelfTest.disc(), new Options(0, Integer.MAX_VALUE, 100, true));
    } else {
      IntStream.range(0, 1_000_000)
          .parallel()
          .forEach(i -> scs.solve(SelfTest.eigenvalue(), new Options(0, 24, 0, false)));
    }
  }

  /** Each pass has four solves (cold, warm, infeasible, cut short) and a refused problem. */
  private static void solveEveryWay(Scs scs, int passes) {
    for (int i = 0; i < passes; i++) {
      Problem disc = SelfTest.disc();
      try (Workspace workspace = scs.workspace(disc, Options.standard(1e-6))) {
        workspace.update(disc.b(), new double[] {i, 1});
        workspace.solve(workspace.solve().iterate());
      }
      scs.solve(ScsTest.interval(2, 1, 1), Options.standard(1e-6));
      scs.solve(SelfTest.eigenvalue(), new Options(1e-9, 2, 0, false));
      try {
        scs.solve(disc, new Options(1e-9, 0, 0, false));
        throw new AssertionError("SCS took a limit of no iterations");
      } catch (ScsException expected) {
        // The path under test.
      }
    }
  }

  private static long allocatedBytes() {
    System.gc();
    Heap heap =
        (Heap)
            NativeLibrary.getProcess().getFunction("mallinfo2").invoke(Heap.class, new Object[0]);
    return heap.fields[7] + heap.fields[4]; // uordblks and hblkhd
  }
}
