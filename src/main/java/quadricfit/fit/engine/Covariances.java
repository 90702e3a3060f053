package quadricfit.fit.engine;

import quadricfit.fit.model.Evaluation;
import quadricfit.fit.Known;
import quadricfit.core.Matrices;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.SizedForm;
import quadricfit.geometry.Surface;
import quadricfit.fit.Uncertainty;
/** Carries the covariance of a model's own parameters over to the pose and sizes that are reported. */
final class Covariances {
  private Covariances() {}

  /**
   * The covariance of the nine parameters of {@link Uncertainty}, for unit noise variance and in the
   * unit frame. Both sets of parameters move the ten coefficients, which links them.
   */
  static double[][] of(Evaluation evaluation, Surface surface, Known known) {
    Model posed = SizedForm.model(surface, known, Double.POSITIVE_INFINITY);
    double[][] effects = SizedForm.effects(posed, surface.shape());
    if (evaluation.model.size() == 0) return Matrices.zeros(Uncertainty.PARAMETERS, Uncertainty.PARAMETERS);
    double[][] span = posed.span();
    double[] own = evaluation.model.quadric().coefficients();
    double scale = Matrices.dot(span[posed.size()], own) / Matrices.dot(own, own);
    double[][] expansions = expand(evaluation.model.jacobian(), span);
    double[][] map = Matrices.zeros(Uncertainty.PARAMETERS, expansions.length);
    for (int i = 0; i < map.length; i++) for (int j = 0; j < expansions.length; j++) map[i][j] = scale * Matrices.dot(effects[i], expansions[j]);
    double[][] covariance = Matrices.scaled(Matrices.restrict(evaluation.inverseHessian(), map), evaluation.inflation);
    // A turn that changes nothing, as between two equal semi-axes, could be anything.
    for (int j = 0; j < posed.size(); j++)
      for (int i = 3; i < 6; i++) if (effects[i][j] != 0 && Matrices.dot(span[j], span[j]) == 0) covariance[i][i] = 1e40;
    return covariance;
  }

  /** The least-squares coefficients of each vector in the basis, by Gram and Schmidt; zero rows get 0. */
  private static double[][] expand(double[][] vectors, double[][] basis) {
    int size = basis.length;
    double[][] unit = new double[size][];
    double[][] triangle = new double[size][];
    for (int i = 0; i < size; i++) {
      unit[i] = basis[i].clone();
      triangle[i] = project(unit[i], unit, i);
      // A second pass restores the right angles that cancellation cost.
      Matrices.addScaled(triangle[i], 1, project(unit[i], unit, i));
      triangle[i][i] = Math.sqrt(Matrices.dot(unit[i], unit[i]));
      unit[i] = Matrices.scaled(unit[i], triangle[i][i] > 0 ? 1 / triangle[i][i] : 0);
    }
    double[][] result = new double[vectors.length][];
    for (int j = 0; j < result.length; j++) {
      double[] values = project(vectors[j].clone(), unit, size);
      for (int i = size - 1; i >= 0; i--) {
        values[i] = triangle[i][i] > 0 ? values[i] / triangle[i][i] : 0;
        for (int k = 0; k < i; k++) values[k] -= triangle[i][k] * values[i];
      }
      result[j] = values;
    }
    return result;
  }

  /** Takes the parts along the first unit vectors out of the vector, and returns their lengths. */
  private static double[] project(double[] vector, double[][] unit, int count) {
    double[] parts = new double[unit.length];
    for (int k = 0; k < count; k++) {
      parts[k] = Matrices.dot(vector, unit[k]);
      Matrices.addScaled(vector, -parts[k], unit[k]);
    }
    return parts;
  }
}
