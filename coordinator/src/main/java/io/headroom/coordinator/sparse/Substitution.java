package io.headroom.coordinator.sparse;

import java.util.Arrays;

/**
 * Rewrites an inequality in the tiles that remain after some stages. It follows one path of the
 * elimination tree, so its time does not grow with the program.
 */
public final class Substitution {
  private final TileSystem[] stages;
  private final TilePattern pattern;
  private final double[][] forms;

  /** For these stages, from the first on. In them, equations alone must fix every first pair. */
  public Substitution(TileSystem... stages) {
    this.stages = stages.clone();
    pattern = stages[0].pattern;
    forms = new double[2][4 * stages[0].tiles];
  }

  /** The same constraint, given that the eliminated tiles have their stationary values. */
  public Inequality of(Inequality given) {
    int tile = -1;
    for (int i = 0; i < given.tiles().length; i++) {
      int own = given.tiles()[i];
      tile = Math.max(tile, own);
      for (int j = 0; j < 4; j++) {
        forms[j >> 1][4 * own + (j & 1)] += given.factors()[4 * i + j];
      }
    }
    double[] offset = {given.first(), given.second()};
    int last = -1;
    for (TileSystem stage : stages) {
      for (; tile >= stage.kept; last = tile, tile = pattern.parent(tile)) {
        for (int j = 0; j < 2; j++) {
          stage.carry(tile, forms[j]);
          offset[j] -= Tiles.row(forms[j], 4 * tile, stage.linear, 4 * tile);
          Arrays.fill(forms[j], 4 * tile, 4 * tile + 4, 0);
        }
      }
    }
    int[] tiles =
        last < 0
            ? distinct(given.tiles())
            : Arrays.copyOfRange(pattern.column, pattern.start[last] + 1, pattern.start[last + 1]);
    return new Inequality(
        given.shape(), tiles, take(tiles), offset[0], offset[1], given.scale(), given.elastic());
  }

  private double[] take(int[] tiles) {
    double[] factors = new double[4 * tiles.length];
    for (int i = 0; i < tiles.length; i++) {
      for (int j = 0; j < 2; j++) {
        System.arraycopy(forms[j], 4 * tiles[i], factors, 4 * i + 2 * j, 2);
        Arrays.fill(forms[j], 4 * tiles[i], 4 * tiles[i] + 4, 0);
      }
    }
    return factors;
  }

  private static int[] distinct(int[] tiles) {
    return tiles.length == 1 ? tiles : Arrays.stream(tiles).distinct().toArray();
  }
}
