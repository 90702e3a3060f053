package quadricfit.fit.method;

import java.util.function.Supplier;
import quadricfit.core.QuadricException;
import quadricfit.fit.FitOptions;
import quadricfit.fit.bayes.ClosedFormFit;
import quadricfit.fit.error.ErrorAnalysis;
import quadricfit.fit.error.Precision;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Problem;
import quadricfit.geometry.Surface;

/**
 * Eq. 25 of Beale et al. (§3). It minimises the algebraic error plus the distance of the quadric's
 * matrix from a mean one, in one linear solve. It keeps no type and gives no uncertainty.
 */
final class ClosedFormMethod extends BayesianMethod {
  @Override
  public void check(FitOptions options) {
    super.check(options);
    if (options.type().isCurve()
        || !options.known().isEmpty()
        || options.prior().size() > 0
        || options.debias()) {
      throw new QuadricException(
          "closed_form_sigma cannot be combined with curves, debias, prior_size or the fix_"
              + " options.");
    }
  }

  @Override
  public Model solve(Problem problem, Supplier<Surface> estimate) {
    return ClosedFormFit.solve(problem, estimate);
  }

  @Override
  public Precision precision(ErrorAnalysis analysis) {
    return Precision.NONE;
  }
}
