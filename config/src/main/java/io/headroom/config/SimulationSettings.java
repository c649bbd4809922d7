package io.headroom.config;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * The settings under {@code headroom.simulation}; {@code headroom/simulation.conf} explains each.
 *
 * @param seed what the run's chances are drawn from
 * @param latency how long a message travels, one way
 * @param jitter the share of the latency by which it varies
 * @param bandwidthKbps each link's rate, each way, or empty for no limit
 * @param loss the chance that a message is lost
 * @param duplication the chance that it arrives twice
 * @param reordering the chance that it is held back, so that others pass it
 * @param slowReplies the chance that a reply is slow
 * @param slowNodes how many nodes are slow every time
 * @param slowFactor a slow round trip over the usual one
 * @param crashes the chance that a node crashes on receiving a proposal
 * @param downtime the longest that a crashed node stays away
 * @param roundTime what the coordinator takes to compute a round
 */
public record SimulationSettings(
    int seed,
    Duration latency,
    double jitter,
    OptionalDouble bandwidthKbps,
    double loss,
    double duplication,
    double reordering,
    double slowReplies,
    int slowNodes,
    double slowFactor,
    double crashes,
    Duration downtime,
    Duration roundTime) {

  static SimulationSettings read(Section simulation) {
    double slowFactor = simulation.number("slow-factor");
    if (slowFactor < 1 || slowFactor > 10_000) {
      throw simulation.fault("slow-factor", "a number from 1 to 10000");
    }
    return new SimulationSettings(
        simulation.whole("seed", 0, Integer.MAX_VALUE),
        upToADay(simulation, "latency"),
        simulation.share("jitter"),
        simulation.optionalPositive("bandwidth"),
        simulation.share("loss"),
        simulation.share("duplication"),
        simulation.share("reordering"),
        simulation.share("slow-replies"),
        simulation.whole("slow-nodes", 0, 1000),
        slowFactor,
        simulation.share("crashes"),
        upToADay(simulation, "downtime"),
        upToADay(simulation, "round-time"));
  }

  private static Duration upToADay(Section simulation, String key) {
    Duration value = simulation.duration(key);
    if (value.compareTo(Duration.ofDays(1)) > 0) {
      throw simulation.fault(key, "at most a day");
    }
    return value;
  }
}
