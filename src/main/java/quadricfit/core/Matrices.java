package quadricfit.core;

import java.util.Arrays;

/**
 * Arithmetic on small matrices, stored as arrays of rows. A fit does thousands of such operations,
 * where the checks and copies of a general matrix library would take most of its time.
 */
public final class Matrices {
  private Matrices() {}

  /** A matrix of zeros; several times faster than a two-dimensional {@code new}. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double[][] identity(int size) {
    double[][] matrix = zeros(size, size);
    for (int i = 0; i < size; i++) {
      matrix[i][i] = 1;
    }
    return matrix;
  }

  public static double[][] scaled(double[][] matrix, double factor) {
    double[][] result = new double[matrix.length][];
    for (int i = 0; i < result.length; i++) {
      result[i] = scaled(matrix[i], factor);
    }
    return result;
  }

  public static double[] scaled(double[] vector, double factor) {
    double[] result = new double[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[i] * factor;
    }
    return result;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of the source to the target, in place. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Adds factor a bᵀ to the target, in place. */
  public static void addOuter(double[][] target, double factor, double[] a, double[] b) {
    for (int i = 0; i < target.length; i++) {
      addScaled(target[i], factor * a[i], b);
    }
  }

  /** a + factor b. */
  public static double[][] sum(double[][] a, double factor, double[][] b) {
    double[][] result = scaled(a, 1);
    for (int i = 0; i < a.length; i++) {
      addScaled(result[i], factor, b[i]);
    }
    return result;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] result = new double[matrix.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = dot(matrix[i], vector);
    }
    return result;
  }

  /** The sum of the rows, each times its weight. */
  public static double[] combine(double[] weights, double[][] rows) {
    double[] result = new double[rows.length == 0 ? 0 : rows[0].length];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        addScaled(result, weights[i], rows[i]);
      }
    }
    return result;
  }

  /** B S Bᵀ for a symmetric S: the quadratic form S on the span of B's rows. */
  public static double[][] restrict(double[][] symmetric, double[][] basis) {
    double[][] result = zeros(basis.length, basis.length);
    for (int i = 0; i < basis.length; i++) {
      double[] image = combine(basis[i], symmetric);
      for (int j = 0; j <= i; j++) {
        result[i][j] = dot(image, basis[j]);
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  /** Whether the matrix has the given size, and is finite and symmetric to within rounding. */
  public static boolean isSymmetric(double[][] matrix, int size) {
    if (matrix.length != size || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(matrix[i][j] - matrix[j][i])
            <= 1e-9 * (Math.abs(matrix[i][i]) + Math.abs(matrix[j][j]) + Math.abs(matrix[i][j])))) {
          return false;
        }
      }
    }
    return true;
  }

  public static double trace(double[][] matrix) {
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      sum += matrix[i][i];
    }
    return sum;
  }

  /** The index of the entry of largest magnitude. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (Math.abs(values[i]) > Math.abs(values[best])) {
        best = i;
      }
    }
    return best;
  }
}
