package quadricfit.fit.engine;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Chunks;
import quadricfit.core.Matrices;
import quadricfit.core.Text;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitType;
import quadricfit.fit.Status;
import quadricfit.fit.Uncertainty;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Optimizer;
import quadricfit.fit.model.Problem;
import quadricfit.fit.search.Candidate;
import quadricfit.fit.search.Sheets;
import quadricfit.fit.tls.Adjuster;
import quadricfit.fit.tls.GeometricObjective;
import quadricfit.geometry.Conventions;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Neighbours;
import quadricfit.points.Points;

/**
 * Decides a fit's status. Each check looks for one way in which a number could be confidently
 * wrong.
 */
final class Verdict {
  /**
   * The widest 95% interval of a size, as a share of it, and of an axis, in degrees, that is still
   * {@code ok}.
   */
  private static final double WIDEST_SIZE = 0.15;

  private static final double WIDEST_AXIS = 20;

  /**
   * An RMS above this share of the points' own radius means that they do not follow the surface.
   */
  private static final double MISFIT = 0.2;

  /** Above this share, the RMS is checked for coming from outliers. */
  private static final double SUSPECT = 0.04;

  /** Every quite different surface of the type must have this many times the error. */
  private static final double CONTRAST = 4;

  private static final String REMEDY =
      " Add points over more of the surface, fix a known value, or use a simpler type or the"
          + " Bayesian fit.";

  private static final String JUST_ENOUGH =
      "There are no points to spare, so nothing checks the fit or shows the noise.";

  final Status status;
  final String note;

  private final Problem problem;
  private final Candidate candidate;
  private final Evaluation evaluation;
  private final Shape shape;

  Verdict(
      Problem problem,
      Candidate candidate,
      @Nullable Uncertainty uncertainty,
      double sizeDeviation,
      boolean closedForm) {
    this.problem = problem;
    this.candidate = candidate;
    evaluation = candidate.result.last;
    shape =
        problem.options.type().isCurve()
            ? candidate.surface.shape().counterpart()
            : candidate.surface.shape();
    boolean otherShape = problem.options.type().admit(shape) == null;
    String doubt =
        Stream.<Supplier<String>>of(
                this::noQuadric,
                this::doubled,
                this::misfit,
                this::pulledByOutliers,
                this::clutter,
                this::unsettled,
                () -> closedForm ? "" : weak(),
                () -> closedForm ? "" : imprecise(uncertainty, sizeDeviation),
                this::ambiguous)
            .map(Supplier::get)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    if (closedForm && otherShape) {
      status = Status.LIMIT;
      note =
          "The closed form does not keep the type, and gave a "
              + shape
              + ". Lower closed_form_sigma, or leave it out.";
    } else if (candidate.atLimit || otherShape) {
      boolean byChance = !otherShape && isLimitByChance();
      status = byChance ? Status.UNCERTAIN : Status.LIMIT;
      note =
          byChance
              ? "The points do not determine the shape: ever longer or flatter ones fit as well,"
                  + " and the fit stopped at max_ratio."
                  + REMEDY
              : Text.sentences(limit(otherShape), doubled());
    } else {
      status = doubt.isEmpty() ? Status.OK : Status.UNCERTAIN;
      note = doubt.isEmpty() && uncertainty == null && !closedForm ? JUST_ENOUGH : doubt;
    }
  }

  /** A limit that noise alone could have caused says nothing about the true shape. */
  private boolean isLimitByChance() {
    double free =
        candidate.rivals.stream()
            .mapToDouble(rival -> rival.result.last.cost)
            .min()
            .orElse(Double.NaN);
    return problem.options.method() != FitMethod.DIRECT
        && misfit().isEmpty()
        && evaluation.cost - free < 9 * free / evaluation.redundancy();
  }

  private String limit(boolean otherShape) {
    if (otherShape) {
      return "The best "
          + problem.options.type()
          + " is at the border of that type, where it becomes this "
          + shape
          + ". Use that type, or auto.";
    }
    return "The fit stopped at max_ratio="
        + Text.exact(problem.options.maxRatio())
        + ": the points favour a longer, flatter or open shape. Try type auto, or the Bayesian fit"
        + " for a partial object.";
  }

  private String doubled() {
    if (candidate.sheets.nappeFactor > 2
        && candidate.sheets.meanSquare > 1e-18
        && !candidate.sheets.isDoubled()) {
      return "Some points lie on the cone's other nappe. Use both_nappes=true, or leave them out.";
    }
    return candidate.sheets.isDoubled()
        ? Sheets.DOUBLED + ", so it follows the noise or has the wrong type. Try type auto."
        : "";
  }

  private String misfit() {
    double share = Math.sqrt(candidate.sheets.meanSquare);
    if (share <= MISFIT) {
      return "";
    }
    return "The points do not follow this shape: the RMS is "
        + Math.round(100 * share)
        + "% of their radius. Try "
        + (problem.options.outliers() ? "" : "outliers=true or ")
        + "type auto.";
  }

  /**
   * Closes in on the best-fitting points, to see whether most lie on a far tighter surface of the
   * type.
   */
  private String pulledByOutliers() {
    double rms = Math.sqrt(candidate.sheets.meanSquare);
    if (rms < SUSPECT
        || problem.options.outliers()
        || problem.sample.size() < 60
        || problem.sample.size() > problem.points.size()) {
      return "";
    }
    Points probes = problem.sample.sample(150);
    Model model = candidate.result.model;
    for (double cutoff = 2 * rms; cutoff > 0.2 * rms; cutoff *= 0.7) {
      Optimizer.Result tighter =
          problem.minimize(
              new GeometricObjective(probes, problem.noise, problem.frame, cutoff), model, 0.3, 4);
      if (tighter.last.count < 0.5 * probes.size()) {
        return "";
      }
      // Plain noise fills the band evenly, and would not survive the narrower ones.
      if (cutoff < rms && tighter.last.squares > 0.25 * cutoff * cutoff * tighter.last.count) {
        return "";
      }
      model = tighter.model;
    }
    return model.resembles(candidate.result.model)
        ? ""
        : "Most points lie on a much tighter surface, and the rest pull this fit away from it. Use"
            + " outliers=true.";
  }

  /** Neighbours that share their residuals show a shape that the widest type still misses. */
  private String noQuadric() {
    FitType type = problem.options.type();
    boolean widest = type.isAuto() || type.equals(FitType.ANY_QUADRIC);
    if (!widest || problem.sample.size() < 50 || candidate.sheets.meanSquare < 0.005 * 0.005) {
      return "";
    }
    Points points = problem.sample.sample(1000);
    double[] residuals =
        Chunks.map(
            points.size(), i -> candidate.surface.distance(problem.frame.toUnit(points.get(i))));
    Neighbours neighbours = new Neighbours(points);
    double shared = 0;
    for (int i = 0; i < residuals.length; i++) {
      for (int other : neighbours.nearest(points.get(i), 4)) {
        if (points.get(other).distance(points.get(i)) > 0) {
          shared += residuals[i] * residuals[other] / 3;
        }
      }
    }
    return shared < 0.6 * Matrices.dot(residuals, residuals)
        ? ""
        : "No quadric explains these points: the residuals are a pattern, not noise. Fit a smaller"
            + " part, or try outliers=true.";
  }

  /** A surface holds far more points than the empty shell around it. */
  private String clutter() {
    double cutoff = problem.cutoff;
    if (Double.isInfinite(cutoff)) {
      return "";
    }
    Points points = problem.points.sample(5000);
    Adjuster adjuster =
        new Adjuster(points, problem.noise, problem.frame, candidate.result.model.quadric());
    double[] residuals = Arrays.stream(adjuster.residuals(3 * cutoff)).map(Math::abs).toArray();
    long inside = Arrays.stream(residuals).filter(r -> r <= cutoff).count();
    double shell =
        Arrays.stream(residuals).filter(r -> r > cutoff && r <= 3 * cutoff).count() / 2.0;
    // The search picks the luckiest of very many surfaces, so a few points in excess mean nothing.
    boolean standsOut =
        inside == points.size()
            || (shell < 0.6 * inside
                && inside - shell > 4 + candidate.result.model.size() * (2 + Math.sqrt(shell)));
    return standsOut
        ? ""
        : "No surface stands out from the clutter within "
            + Text.rounded(cutoff * problem.frame.unit, 3)
            + ". Check the type and outlier_distance, or select less clutter.";
  }

  private String unsettled() {
    return candidate.result.converged ? "" : "The iteration did not settle." + REMEDY;
  }

  /**
   * Noise alone spreads a narrow band into a seemingly well-covered surface, which the covariance
   * cannot see.
   */
  private String weak() {
    if (evaluation.priorShare() > 0.5) {
      return "";
    }
    Model model = candidate.result.model;
    double count = problem.taubin.count();
    double noise =
        count > model.size()
            ? problem.taubin.ratio(model.quadric()) * count / (count - model.size())
            : 0;
    return problem.taubin.standsOut(model, Math.max(1e-12, CONTRAST * noise))
        ? ""
        : "The points cover too narrow a band or too small a patch for their noise: quite different"
            + " shapes fit about as well."
            + REMEDY;
  }

  private String imprecise(@Nullable Uncertainty uncertainty, double sizeDeviation) {
    if (problem.options.method() != FitMethod.DIRECT
        && evaluation.redundancy() < 1
        && Double.isNaN(problem.noise.statedVariance)) {
      return JUST_ENOUGH + " Add points, or state sigma.";
    }
    if (uncertainty == null) {
      return "";
    }
    double freedom = uncertainty.degreesOfFreedom();
    // Student's 97.5% quantile, to within 2%.
    double reach = 1.96 + 2.4 / freedom + 2.6 / (freedom * freedom) + 5.7 / Math.pow(freedom, 4);
    double size = reach * sizeDeviation;
    if (!(size <= WIDEST_SIZE)) {
      return "The points leave a size uncertain by "
          + (size < 1 ? Math.round(100 * size) + "%" : "more than 100%")
          + " (95% interval)."
          + REMEDY;
    }
    boolean axial = !shape.isClosed() && !shape.isCurve();
    return axial && !(reach * uncertainty.axisDeviation() <= WIDEST_AXIS)
        ? "The points do not determine the axis." + REMEDY
        : "";
  }

  private String ambiguous() {
    double slack =
        4 * (evaluation.variance > 0 ? evaluation.variance : 0) + 1e-13 * evaluation.count;
    for (Candidate rival : candidate.rivals) {
      if (!rival.atLimit
          && !rival.sheets.isDoubled()
          && rival.sheets.nappeFactor < 2
          && rival.result.last.cost <= evaluation.cost + slack
          && differs(rival.surface)) {
        return "Another " + shape + " in a different place fits about as well." + REMEDY;
      }
    }
    return "";
  }

  private boolean differs(Surface rival) {
    Surface own = Conventions.standard(candidate.surface, Vec.ZERO);
    Surface other = Conventions.standard(rival, Vec.ZERO);
    double extent = 1;
    for (int i = 0; i < 3; i++) {
      if (Math.abs(Math.log(own.size(i) / other.size(i))) > WIDEST_SIZE) {
        return true;
      }
      extent = own.size(i) > extent ? own.size(i) : extent;
    }
    boolean turned =
        !shape.isClosed() && Math.toDegrees(own.pose().w.lineAngle(other.pose().w)) > WIDEST_AXIS;
    return turned || own.pose().origin.distance(other.pose().origin) > WIDEST_SIZE * extent;
  }
}
