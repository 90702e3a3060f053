package quadricfit.core;

import java.util.Arrays;
/** A growing list of unboxed doubles. */
public final class Doubles {
  private double[] values = new double[16];
  private int size;

  public void add(double value) {
    if (size == values.length) reserve(size + size / 2);
    values[size++] = value;
  }

  public void addAll(Doubles other) {
    for (int i = 0; i < other.size; i++) add(other.values[i]);
  }

  public void reserve(int capacity) {
    if (capacity > values.length) values = Arrays.copyOf(values, capacity);
  }

  public double get(int index) { return values[index]; }

  public int size() { return size; }

  /** Hands the values over and empties the list, so that they are not held twice. */
  public double[] drain() {
    double[] result = size == values.length ? values : Arrays.copyOf(values, size);
    values = new double[16];
    size = 0;
    return result;
  }

  /** The value that the given share of the values does not exceed; NaN if there are none. */
  public static double quantile(double[] values, double share) {
    if (values.length == 0) return Double.NaN;
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }
}
