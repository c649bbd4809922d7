package io.headroom.result;

import java.util.List;
import java.util.Map;

/**
 * Where the agents ran, and what crossed between them and the coordinator.
 *
 * @param busesByNode the buses that each node held at the end, by node name
 * @param messages the batches sent and received
 * @param bytes their size in the wire format
 * @param resends the batches sent again for want of a reply
 * @param recoveries the batches of agents that were restored after a failure
 * @param exchangeSeconds how long the coordinator waited for its agents: messaging, their steps,
 *     and what was left of spawning them
 */
public record Deployment(
    Map<String, List<String>> busesByNode,
    long messages,
    long bytes,
    long resends,
    long recoveries,
    double exchangeSeconds) {}
