package io.headroom.engine.ports;

import io.headroom.agent.AgentKernel;
import io.headroom.config.Settings;
import io.headroom.coordinator.Iteration;
import io.headroom.coordinator.Runner;
import io.headroom.coordinator.solve.HostingSolver;
import io.headroom.engine.host.Kernels;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Study;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.models.Models;
import io.headroom.protocol.Widths;
import io.headroom.result.SolveResult;
import io.headroom.testkit.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Studies on the general network, and their rounds in one thread. */
final class Circuits {
  static final Feeder IEEE13 = Inputs.feeder(Folders.project("examples/ieee13.dss"));

  private Circuits() {}

  /** Runs the real kernel, and counts the rounds. */
  static final class Rounds implements Runner {
    int count;

    @Override
    public <R> R run(Iteration<R> iteration) {
      return from(iteration, iteration.initialStates());
    }

    <R> R from(Iteration<R> iteration, double[] states) {
      while (true) {
        Iteration.Step<R> step = iteration.advance(states, true);
        if (step instanceof Iteration.Done<R> done) {
          return done.result();
        }
        answer(iteration, step, states);
        count++;
      }
    }
  }

  static <R> void answer(Iteration<R> iteration, Iteration.Step<R> proposal, double[] states) {
    AgentKernel kernel = Kernels.of(iteration.rule(), Settings.defaults().solver());
    Widths widths = iteration.widths();
    for (int agent = 0; agent < widths.agents(); agent++) {
      int at = widths.stateAt(agent);
      double[] own = Arrays.copyOfRange(states, at, at + widths.stateWidth(agent));
      kernel.step(((Iteration.Propose<R>) proposal).points(), widths.pointAt(agent), own);
      System.arraycopy(own, 0, states, at, own.length);
    }
  }

  /** The 13-node feeder at noon, with more PV than it can take, in all kinds of connection. */
  static Study noon() {
    return Study.of(IEEE13, Inputs.sites(Folders.project("examples/ieee13-pv.csv"), IEEE13))
        .withLoadScale(0.3);
  }

  static Feeder script(Path folder, String text) {
    try {
      return Inputs.feeder(Files.writeString(folder.resolve("circuit.dss"), text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static SolveResult solve(Study study) {
    return solve(Models.of(study), Settings.defaults());
  }

  static SolveResult solve(NetworkModel model, Settings settings) {
    return new HostingSolver(settings.solver(), new Rounds()).solve(model, round -> {});
  }

  static double objectiveMw(SolveResult result) {
    return result.dispatch().orElseThrow().objectiveMw();
  }
}
