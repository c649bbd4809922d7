package io.headroom.engine;

import io.headroom.engine.schedule.FastPath;
import io.headroom.engine.schedule.SlopePath;
import io.headroom.engine.schedule.tree.TreePath;
import io.headroom.grid.model.NetworkModel;
import io.headroom.grid.tree.Network;

/** The one place that knows which of a schedule's fast paths goes with which network model. */
final class FastPaths {
  private FastPaths() {}

  static FastPath of(NetworkModel model) {
    return model instanceof Network tree
        ? new TreePath(tree)
        : new SlopePath(model.study().sites());
  }
}
