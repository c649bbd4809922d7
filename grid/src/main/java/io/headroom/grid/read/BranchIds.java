package io.headroom.grid.read;

import io.headroom.grid.Bus;
import io.headroom.grid.file.LongCounts;
import java.util.List;

/** Names branches FROM-TO, then FROM-TO#2. Open ones count, so that switching renames nothing. */
final class BranchIds {
  private final LongCounts seen;

  BranchIds(int branches) {
    seen = new LongCounts(branches);
  }

  String next(List<Bus> buses, int from, int to) {
    int count = seen.add(((long) from << 32) + to, 1);
    StringBuilder id =
        new StringBuilder(buses.get(from).id()).append('-').append(buses.get(to).id());
    return (count > 1 ? id.append('#').append(count) : id).toString();
  }
}
