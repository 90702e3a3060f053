package quadricfit.fit.tls;

import java.util.Arrays;
import quadricfit.points.Channel;
import quadricfit.core.Chunks;
import quadricfit.fit.model.Evaluation;
import quadricfit.core.Matrices;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.MomentKernel;
import quadricfit.fit.model.Moments;
import quadricfit.fit.model.Noise;
import quadricfit.fit.model.Objective;
import quadricfit.points.Points;
import quadricfit.geometry.Quadric;
import quadricfit.fit.model.UnitFrame;
/**
 * The weighted sum of squared distances to the surface, or Tukey's biweight of them.
 *
 * <p>A distance changes with the coefficients as the ten monomials at its foot point, divided by the
 * gradient's length there. So the normal matrix of any shape is a scatter matrix of the foot points,
 * and one pass through the moment kernel gives it.
 */
public final class GeometricObjective implements Objective {
  // Where each total is kept, after the moments.
  private static final int GRADIENT = MomentKernel.SUMS;
  private static final int COST = GRADIENT + Quadric.TERMS;
  private static final int COUNT = COST + 1;
  private static final int SQUARES = COST + 2;
  private static final int WEIGHTS = COST + 3;
  private static final int CURVATURES = COST + 4;
  private static final int INFLUENCES = COST + 5;
  private static final int TOTALS = COST + 6;

  private final Points points;
  private final Noise noise;
  private final UnitFrame frame;
  private final double cutoff;

  /** The cutoff is the residual at which a point stops counting; infinite for least squares. */
  public GeometricObjective(Points points, Noise noise, UnitFrame frame, double cutoff) {
    this.points = points;
    this.noise = noise;
    this.frame = frame;
    this.cutoff = cutoff;
  }

  @Override public Evaluation at(Model model) {
    Quadric quadric = model.quadric();
    Adjuster adjuster = new Adjuster(points, noise, frame, quadric);
    // At an apex the gradient vanishes, and a point there would swamp all others.
    double leastSlope = 1e-5 * (quadric.linear().norm() + quadric.squares().norm());
    double[] totals = Chunks.sum(points.size(), (from, to) -> accumulate(adjuster, leastSlope, from, to));
    double[][] rows = model.jacobian();
    for (int i = 0; i < rows.length; i++) rows[i] = adjuster.toOwn(new Quadric(rows[i])).coefficients();
    // The biweight curves less than its weights suggest, which lengthens the best step.
    double curvature = Math.max(0.5, totals[CURVATURES] / totals[WEIGHTS]);
    double[][] hessian = Matrices.scaled(Matrices.restrict(new Moments(totals).scatter(), rows), totals[0] * curvature);
    Evaluation result = new Evaluation(model, totals[COST], points.size(), Matrices.times(rows, Arrays.copyOfRange(totals, GRADIENT, COST)), hessian);
    result.setResiduals(totals[SQUARES], totals[COUNT]);
    // Huber's asymptotic covariance of an M-estimate; 1 for least squares.
    if (totals[SQUARES] > 0) result.inflation = totals[INFLUENCES] / totals[SQUARES] * totals[COUNT] / (curvature * totals[WEIGHTS]);
    return result;
  }

  private double[] accumulate(Adjuster adjuster, double leastSlope, int from, int to) {
    double[] totals = new double[TOTALS];
    double[] weights = points.channel(Channel.WEIGHT);
    MomentKernel feet = new MomentKernel(to - from);
    double[] pulls = new double[feet.x.length];
    double[] result = new double[Adjuster.RESULT];
    double inverse = 1 / (cutoff * cutoff);
    for (int start = from; start < to; start += MomentKernel.BLOCK) {
      int kept = 0;
      int end = Math.min(to, start + MomentKernel.BLOCK);
      for (int i = start; i < end; i++) {
        double weight = weights == null ? 1 : weights[i];
        boolean near = adjuster.adjust(i, weights == null ? cutoff : cutoff / Math.sqrt(weight), result);
        double residual = result[Adjuster.RESIDUAL];
        double square = weight * residual * residual;
        double share = square * inverse;
        if (!near || share >= 1) {
          totals[COST] += cutoff * cutoff / 3;
          continue;
        }
        double biweight = (1 - share) * (1 - share);
        double reciprocal = 1 / (result[Adjuster.SLOPE] > leastSlope ? result[Adjuster.SLOPE] : leastSlope);
        feet.x[kept] = result[0];
        feet.y[kept] = result[1];
        feet.z[kept] = result[2];
        feet.weight[kept] = weight * biweight * reciprocal * reciprocal;
        pulls[kept++] = weight * biweight * reciprocal * residual;
        totals[COST] += square * (1 - share * (1 - share * (1.0 / 3)));
        totals[SQUARES] += square;
        totals[WEIGHTS] += biweight;
        totals[CURVATURES] += (1 - share) * (1 - 5 * share);
        totals[INFLUENCES] += square * biweight * biweight;
      }
      totals[COUNT] += kept;
      feet.addTo(totals, kept);
      feet.addMonomials(totals, GRADIENT, pulls, kept);
    }
    return totals;
  }
}
