package quadricfit.io;

import java.util.Set;
import quadricfit.points.Channel;

/** Receives points as they are read. */
public interface PointSink {
  /** Announces the channels, and how many points are coming, or 0 if that is not known. */
  void begin(Set<Channel> channels, long expected);

  /**
   * Takes one point, with each channel's value at its {@link Channel#slot()}. The array is reused.
   */
  void add(double[] row);

  /** Takes a triangle of indices in the order of arrival; its points may come later. */
  void triangle(int a, int b, int c);
}
