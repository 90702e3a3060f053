package quadricfit.fit.check;

import quadricfit.fit.FitOptions;
import quadricfit.fit.error.Precision;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.model.Problem;
import quadricfit.fit.search.Candidate;
import quadricfit.geometry.Shape;

/** A fit as the checks see it, in the unit frame. */
public final class Subject {
  /** The advice where the points do not determine the shape. */
  static final String MORE_INFORMATION =
      "Add points over more of the surface, fix a known value, or use a simpler type or the"
          + " Bayesian fit.";

  final Problem problem;
  final FitOptions options;
  final Candidate candidate;
  final Evaluation evaluation;
  final Precision precision;

  /** The shape as it is reported: for a curve, not the cylinder over it. */
  final Shape shape;

  public Subject(Problem problem, Candidate candidate, Precision precision) {
    this.problem = problem;
    this.candidate = candidate;
    this.precision = precision;
    options = problem.options;
    evaluation = candidate.result.last;
    shape =
        options.type().isCurve()
            ? candidate.surface.shape().counterpart()
            : candidate.surface.shape();
  }

  /** Whether the shape is one that was asked for, and not one on the type's border. */
  boolean hasType() {
    return options.type().admit(shape) != null;
  }

  /** The root mean square distance, as a share of the points' radius. */
  double rms() {
    return Math.sqrt(candidate.sheets.meanSquare);
  }
}
