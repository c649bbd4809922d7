package io.headroom.coordinator.sparse;

/**
 * Which tiles are coupled. Tiles come in blocks, such as a bus's conductors, which are eliminated
 * together and in the order in which they were added.
 */
public final class TileGraph {
  private final int stages;
  private final IntList blockOf = new IntList();
  private final IntList firstStage = new IntList();

  /** The members of each set of coupled tiles, one set after another. */
  final IntList members = new IntList();

  final IntList memberEnds = new IntList();

  /** A graph to be eliminated in this many stages. */
  public TileGraph(int stages) {
    this.stages = stages;
  }

  /** Starts a block that goes no earlier than in this stage; past the last, it goes at the end. */
  public void block(int earliestStage) {
    firstStage.add(earliestStage);
  }

  /** Adds a tile to the latest block, and gives its label. Labels count from 0. */
  public int tile() {
    blockOf.add(firstStage.size() - 1);
    return blockOf.size() - 1;
  }

  /** Lets two tiles stand in one term. */
  public void couple(int label, int other) {
    if (label != other) {
      members.add(label);
      members.add(other);
      memberEnds.add(members.size());
    }
  }

  /** Lets all of these stand in one term. Labels may repeat. */
  public void couple(IntList labels) {
    if (labels.size() > 1) {
      for (int i = 0; i < labels.size(); i++) {
        members.add(labels.get(i));
      }
      memberEnds.add(members.size());
    }
  }

  /** Orders the tiles and finds the fill. */
  public TilePattern analyse() {
    int blocks = firstStage.size();
    BlockOrder order = new BlockOrder(blockEdges(), firstStage.toArray(), stages);
    int[] firstLabel = new int[blocks + 1];
    for (int label = 0; label < blockOf.size(); label++) {
      firstLabel[blockOf.get(label) + 1]++;
    }
    for (int block = 0; block < blocks; block++) {
      firstLabel[block + 1] += firstLabel[block];
    }
    int[] tileOf = new int[blockOf.size()];
    int[] remaining = new int[stages + 1];
    int left = tileOf.length;
    int turn = 0;
    for (int stage = 0; stage < stages; stage++) {
      remaining[stage] = left;
      for (; turn < order.done[stage]; turn++) {
        int block = order.order.get(turn);
        for (int label = firstLabel[block]; label < firstLabel[block + 1]; label++) {
          tileOf[label] = --left;
        }
      }
    }
    return new TilePattern(this, tileOf, remaining);
  }

  private IntList blockEdges() {
    IntList edges = new IntList();
    IntList blocks = new IntList();
    for (int set = 0, at = 0; set < memberEnds.size(); set++) {
      blocks.clear();
      for (; at < memberEnds.get(set); at++) {
        int block = blockOf.get(members.get(at));
        boolean known = false;
        for (int i = 0; i < blocks.size(); i++) {
          known |= blocks.get(i) == block;
        }
        if (!known) {
          for (int i = 0; i < blocks.size(); i++) {
            edges.add(blocks.get(i));
            edges.add(block);
          }
          blocks.add(block);
        }
      }
    }
    return edges;
  }
}
