package quadricfit.fit.tls;

import java.util.stream.IntStream;
import quadricfit.core.Matrices;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.model.Form;
import quadricfit.fit.model.LinearForm;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Motions;
import quadricfit.fit.model.Objective;
import quadricfit.fit.model.TaubinObjective;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;

/**
 * The geometric cost near one quadric, to second order in the coefficients. After one pass over all
 * points, it lets any number of nearly equal shapes be compared at no further cost per point.
 */
public final class NearbyObjective implements Objective {
  private final Evaluation base;
  private final double[] centre;
  private final double[] gauge;

  public NearbyObjective(Objective geometric, Quadric near, TaubinObjective taubin) {
    centre = near.normalized().coefficients();
    double[] nq = Matrices.times(taubin.normalization(), centre);
    gauge = Matrices.scaled(nq, 1 / Matrices.dot(nq, centre));
    Form allTerms = new LinearForm(Matrices.identity(Quadric.TERMS));
    base = geometric.at(new Model(allTerms, Pose.IDENTITY, centre, Motions.NONE));
  }

  @Override
  public Evaluation at(Model model) {
    double[] q = model.quadric().coefficients();
    double scale = 1 / Matrices.dot(gauge, q);
    double[] change = parameters(Matrices.scaled(q, scale));
    double[] slope = Matrices.times(base.hessian, change);
    double cost = base.cost + Matrices.dot(change, slope) + 2 * Matrices.dot(change, base.gradient);
    Matrices.addScaled(slope, 1, base.gradient);
    double[][] rows = model.jacobian();
    for (int i = 0; i < rows.length; i++) {
      Matrices.addScaled(rows[i], -scale * Matrices.dot(gauge, rows[i]), q);
      rows[i] = parameters(Matrices.scaled(rows[i], scale));
    }
    return new Evaluation(
        model,
        cost,
        base.count,
        Matrices.times(rows, slope),
        Matrices.restrict(base.hessian, rows));
  }

  /**
   * The base model's parameters for a change of coefficients; a multiple of the base quadric is no
   * change.
   */
  private double[] parameters(double[] coefficients) {
    int held = Matrices.largest(centre);
    double multiple = coefficients[held] / centre[held];
    return IntStream.range(0, Quadric.TERMS)
        .filter(i -> i != held)
        .mapToDouble(i -> coefficients[i] - multiple * centre[i])
        .toArray();
  }
}
