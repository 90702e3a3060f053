package quadricfit.image;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A box of voxels. Its values are listed with x fastest, then y, then z. Immutable. */
public final class Box {
  /** The first voxel, and the one after the last. */
  final int[] low;

  final int[] high;

  Box(int[] low, int[] high) {
    this.low = low;
    this.high = high;
  }

  static Box of(int[] size) {
    return new Box(new int[3], size);
  }

  /** From each axis's first index, and the one after its last. */
  static Box spanning(IntUnaryOperator low, IntUnaryOperator high) {
    return new Box(
        IntStream.range(0, 3).map(low).toArray(), IntStream.range(0, 3).map(high).toArray());
  }

  int side(int axis) {
    return high[axis] - low[axis];
  }

  int[] sides() {
    return new int[] {side(0), side(1), side(2)};
  }

  int count() {
    return Math.multiplyExact(side(0), Math.multiplyExact(side(1), side(2)));
  }

  /** A voxel's place among the box's values. */
  int at(int x, int y, int z) {
    return ((z - low[2]) * side(1) + y - low[1]) * side(0) + x - low[0];
  }

  Box grown(int[] margin) {
    return spanning(axis -> low[axis] - margin[axis], axis -> high[axis] + margin[axis]);
  }

  Box within(Box other) {
    return spanning(
        axis -> Math.max(low[axis], other.low[axis]),
        axis -> Math.min(high[axis], other.high[axis]));
  }

  Box shifted(int[] shift) {
    return spanning(axis -> low[axis] + shift[axis], axis -> high[axis] + shift[axis]);
  }
}
