package io.headroom.coordinator.bound;

/**
 * What a block's objective, with its price, cannot pass within a box.
 *
 * @param cut the same at the block's head, in the terms of the subtree around it
 * @param blind how much the cut gives away, because the head cannot see the block's losses
 * @param best the block's best point, at its price
 * @param settled whether it is as low as it was meant to be
 */
record BlockBound(
    Subtree block, double bound, HeadCut cut, double blind, double[] best, boolean settled) {}
