package io.headroom.bench.micro;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class NewtonStepBenchmarkTest {
  /** One object a step would cost this much. */
  private static final int SMALLEST_OBJECT_BYTES = 16;

  @Test
  void aNewtonStepAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    NewtonStepBenchmark benchmark = new NewtonStepBenchmark();
    benchmark.approach();
    benchmark.buses1137();
    int steps = 500;
    long before = threads.getCurrentThreadAllocatedBytes();

    for (int i = 0; i < steps; i++) {
      benchmark.buses1137();
    }

    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(bytes / steps).isLessThan(SMALLEST_OBJECT_BYTES / 4);
  }
}
