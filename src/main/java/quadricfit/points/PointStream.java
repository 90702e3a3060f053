package quadricfit.points;

import java.util.function.Consumer;

/** Points that may not fit into memory, and that can be gone through more than once. */
public interface PointStream {
  /** Hands over all finite points, a block at a time. */
  void forEachBlock(Consumer<Points> consumer);

  /** Some of the points, with the label, unit and note that the last pass found. */
  Points describe(Points some);
}
