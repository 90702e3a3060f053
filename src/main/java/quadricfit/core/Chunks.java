package quadricfit.core;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Splits a range into chunks that do not depend on the thread count, so that sums keep their bits.
 */
public final class Chunks {
  private static final int SIZE = 16_384;

  /** Work on the indices from {@code from} up to, but not including, {@code to}. */
  public interface Task {
    double[] run(int from, int to);
  }

  /** Work on a range of indices that returns nothing. */
  public interface Job {
    void run(int from, int to);
  }

  private Chunks() {}

  /** Runs the chunks in parallel. */
  public static void each(int count, Job job) {
    sum(
        count,
        (from, to) -> {
          job.run(from, to);
          return new double[0];
        });
  }

  /** Runs the chunks in parallel and adds their results in the chunks' order. */
  public static double[] sum(int count, Task task) {
    if (count <= SIZE) {
      return task.run(0, count);
    }
    double[][] parts =
        IntStream.range(0, (count - 1) / SIZE + 1)
            .parallel()
            .mapToObj(c -> task.run(c * SIZE, (int) Math.min(count, (c + 1L) * SIZE)))
            .toArray(double[][]::new);
    double[] total = new double[parts[0].length];
    for (double[] part : parts) {
      Matrices.addScaled(total, 1, part);
    }
    return total;
  }

  /** The function's value at each index, computed in parallel. */
  public static double[] map(int count, IntToDoubleFunction function) {
    double[] values = new double[count];
    each(
        count,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = function.applyAsDouble(i);
          }
        });
    return values;
  }
}
