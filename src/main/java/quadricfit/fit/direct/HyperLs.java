package quadricfit.fit.direct;

import quadricfit.core.Cholesky;
import quadricfit.core.Matrices;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Problem;
import quadricfit.fit.model.TaubinObjective;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * HyperLS (Rangarajan, Kanatani, Niitsuma and Sugaya, "Hyper Least Squares and Its Applications"):
 * Taubin's ratio with a normalisation that cancels the bias of second order in the noise.
 *
 * <p>With ξ the monomials, V their covariance for unit noise and e their mean second-order error, N
 * gains 2 S[ξ eᵀ] - ((ξᵀM⁻ξ) V + 2 S[V M⁻ ξ ξᵀ]) / n, averaged over the points, where S
 * symmetrises.
 */
public final class HyperLs {
  private static final double[] SECOND_ORDER = {0, 0, 0, 0, 1, 1, 1, 0, 0, 0};

  private HyperLs() {}

  /** The objective for the family of a model that is near the optimum. */
  public static TaubinObjective objective(Problem problem, Model near) {
    double[][] m = problem.taubin.scatter();
    double[][] n = Matrices.scaled(problem.taubin.normalization(), 1);
    addSymmetric(n, 1, m[0], SECOND_ORDER);
    double[][] pseudoInverse = pseudoInverse(m, near);
    Points sample = problem.sample;
    for (Vec world : sample) {
      Vec p = problem.frame.toUnit(world);
      double share = -1 / (problem.taubin.count() * sample.size());
      double[] monomials = Quadric.monomials(p);
      double[] solved = Matrices.times(pseudoInverse, monomials);
      double leverage = Matrices.dot(monomials, solved);
      for (int axis = 0; axis < 3; axis++) {
        // A central difference is exact for a quadratic.
        Vec half = Pose.IDENTITY.axis(axis).times(0.5);
        double[] slope = Quadric.monomials(p.plus(half));
        Matrices.addScaled(slope, -1, Quadric.monomials(p.minus(half)));
        Matrices.addOuter(n, share * leverage, slope, slope);
        addSymmetric(n, share * Matrices.dot(slope, solved), slope, monomials);
      }
    }
    return new TaubinObjective(m, n, problem.taubin.count());
  }

  /** The inverse of M on the directions in which the model can change. */
  private static double[][] pseudoInverse(double[][] m, Model model) {
    double[] q = model.quadric().normalized().coefficients();
    double[][] tangents = model.jacobian();
    for (double[] tangent : tangents) {
      Matrices.addScaled(tangent, -Matrices.dot(tangent, q), q);
    }
    double[][] inverse = Cholesky.ofSemidefinite(Matrices.restrict(m, tangents)).inverse();
    double[][] result = Matrices.zeros(Quadric.TERMS, Quadric.TERMS);
    for (int i = 0; i < tangents.length; i++) {
      Matrices.addOuter(result, 1, tangents[i], Matrices.combine(inverse[i], tangents));
    }
    return result;
  }

  private static void addSymmetric(double[][] target, double factor, double[] a, double[] b) {
    Matrices.addOuter(target, factor, a, b);
    Matrices.addOuter(target, factor, b, a);
  }
}
