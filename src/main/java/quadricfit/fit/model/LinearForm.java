package quadricfit.fit.model;

import org.jspecify.annotations.Nullable;
import quadricfit.core.Matrices;
import quadricfit.geometry.Classifier;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Surface;

/**
 * Any combination of some fixed polynomials. It passes smoothly through the borders between shapes.
 */
public final class LinearForm implements Form {
  private final double[][] basis;

  /** Takes one row of ten coefficients for each polynomial. */
  public LinearForm(double[][] basis) {
    this.basis = basis;
  }

  /** The basis polynomials as seen from outside the pose. */
  public double[][] basis(Pose pose) {
    double[][] rows = new double[basis.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = pose.toWorld(new Quadric(basis[i])).coefficients();
    }
    return rows;
  }

  @Override
  public Quadric quadric(double[] values) {
    return new Quadric(Matrices.combine(values, basis));
  }

  @Override
  public @Nullable Surface surface(double[] values, double tolerance) {
    return Classifier.classify(quadric(values), tolerance);
  }

  /** A common factor changes nothing, so the largest value is held. */
  @Override
  public int[] free(double[] values) {
    int held = Matrices.largest(values);
    int[] free = new int[values.length - 1];
    for (int i = 0; i < free.length; i++) {
      free[i] = i < held ? i : i + 1;
    }
    return free;
  }

  @Override
  public double[] rate(double[] values, int index) {
    return basis[index].clone();
  }
}
