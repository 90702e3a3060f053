package quadricfit.io;

import java.util.Set;
import java.util.stream.IntStream;
import quadricfit.core.Doubles;
import quadricfit.core.QuadricException;
import quadricfit.points.Channel;
import quadricfit.points.Points;

/** Keeps all that is read, within the memory there is. */
public final class Collector implements PointSink {
  public static final String MEMORY_ADVICE =
      "Raise the memory under Edit > Options > Memory & Threads, or use the direct fit with"
          + " stream=true.";

  private Channel[] channels = {Channel.X, Channel.Y, Channel.Z};
  private int[] slots = {0, 1, 2};
  private Doubles[] values = {new Doubles(), new Doubles(), new Doubles()};
  private final IntStream.Builder corners = IntStream.builder();

  /** Refuses what cannot fit into the heap, before trying. */
  public static void checkMemory(double bytes, String what) {
    long most = Runtime.getRuntime().maxMemory();
    if (bytes > 0.8 * most) {
      throw new QuadricException(
          what
              + " need "
              + (long) (bytes / (1 << 20))
              + " MB, but Java has "
              + (most >> 20)
              + " MB. "
              + MEMORY_ADVICE);
    }
  }

  @Override
  public void begin(Set<Channel> present, long expected) {
    checkMemory(8.0 * present.size() * expected, "its " + expected + " points");
    channels = present.toArray(new Channel[0]);
    slots = present.stream().mapToInt(Channel::slot).toArray();
    values = new Doubles[channels.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = new Doubles();
      values[i].reserve((int) expected);
    }
  }

  @Override
  public void add(double[] row) {
    for (int i = 0; i < channels.length; i++) {
      values[i].add(row[slots[i]]);
    }
  }

  @Override
  public void triangle(int a, int b, int c) {
    corners.add(a).add(b).add(c);
  }

  /** The number of channels. */
  int width() {
    return values.length;
  }

  /** One channel's values, for adding many at once. */
  Doubles column(int index) {
    return values[index];
  }

  public Points points() {
    Points points = Points.wrap(values[0].drain(), values[1].drain(), values[2].drain());
    for (int i = 3; i < channels.length; i++) {
      points = points.with(channels[i], values[i].drain());
    }
    return points.withTriangles(corners.build().toArray());
  }
}
