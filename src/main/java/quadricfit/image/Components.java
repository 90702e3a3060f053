package quadricfit.image;

import java.util.Arrays;

/**
 * Numbers the 26-connected objects of a mask plane by plane, and remembers which numbers later met.
 */
final class Components {
  private final int width;
  private int[] parents = new int[64];
  private int count;

  Components(int width) {
    this.width = width;
  }

  /** Replaces each value other than 0 with a provisional number from 1, given the plane before. */
  void number(double[] plane, double[] before) {
    for (int i = 0; i < plane.length; i++) {
      if (plane[i] == 0) {
        continue;
      }
      int x = i % width;
      boolean continues = x > 0 && plane[i - 1] != 0;
      int own = continues ? (int) plane[i - 1] : 0;
      // Within a run, the voxel before has met all neighbours but those one step ahead.
      for (int dx = continues ? 1 : x > 0 ? -1 : 0; dx <= (x < width - 1 ? 1 : 0); dx++) {
        int at = i + dx;
        own = join(own, before[at]);
        if (at >= width) {
          own = join(join(own, plane[at - width]), before[at - width]);
        }
        if (at + width < plane.length) {
          own = join(own, before[at + width]);
        }
      }
      plane[i] = own > 0 ? own : fresh();
    }
  }

  /** The lowest provisional number of the same object. */
  int root(int number) {
    int at = number;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private int join(int own, double neighbour) {
    if (neighbour == 0 || neighbour == own) {
      return own;
    }
    int other = root((int) neighbour);
    if (own == 0) {
      return other;
    }
    int mine = root(own);
    parents[Math.max(mine, other)] = Math.min(mine, other);
    return Math.min(mine, other);
  }

  private int fresh() {
    if (++count == parents.length) {
      parents = Arrays.copyOf(parents, 2 * count);
    }
    parents[count] = count;
    return count;
  }
}
