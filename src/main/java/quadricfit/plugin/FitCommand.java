package quadricfit.plugin;

import java.util.Map;
import java.util.function.BiFunction;
import org.scijava.plugin.Parameter;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.fit.Prior;

/** The keys that say how to fit. */
public abstract class FitCommand extends ResultCommand {
  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Type",
      description =
          "The shape to fit, a family (any-...), or auto for the simplest shape that the data"
              + " supports.")
  String type = "ellipsoid";

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Ignore outliers",
      description = "Ignores clutter, up to half of the points.")
  boolean outliers = false;

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Outlier distance",
      description =
          "Points farther from the surface are outliers; by default it is found from the data.")
  String outlier_distance = "";

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Random seed",
      description = "The seed of the sampling among outliers.")
  double random_seed = 1;

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Sigma of the points",
      description = "The points' standard deviation: one value, or one for each of x, y, z.")
  String sigma = "";

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Largest axis ratio",
      description = "The largest ratio of an ellipsoid's semi-axes.")
  double max_ratio = FitOptions.DEFAULT_MAX_RATIO;

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Prefer type within",
      description =
          "Makes the type a preference: it is kept if its RMS exceeds the general quadric's by at"
              + " most this share, such as 0.1.")
  String prefer_within = "";

  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Cone with both nappes",
      description = "Lets a cone go on beyond its apex.")
  boolean both_nappes = false;

  @In(Section.KNOWN)
  @Parameter(
      required = false,
      persist = false,
      label = "Radius",
      description = "The known radius of a sphere, circular cylinder or circle.")
  String fix_radius = "";

  @In(Section.KNOWN)
  @Parameter(
      required = false,
      persist = false,
      label = "Axis",
      description =
          "The known direction of W, such as 0,0,1; for an ellipsoid, of one of its axes.")
  String fix_axis = "";

  @In(Section.KNOWN)
  @Parameter(
      required = false,
      persist = false,
      label = "Centre",
      description = "The known centre, apex or vertex; for a cylinder, a point of its axis.")
  String fix_center = "";

  @In(Section.KNOWN)
  @Parameter(
      required = false,
      persist = false,
      label = "Semi-axes",
      description = "The known A,B,C, or A,B.")
  String fix_semi_axes = "";

  @In(Section.KNOWN)
  @Parameter(
      required = false,
      persist = false,
      label = "Half angle (degrees)",
      description = "The known half angle of a circular cone.")
  String fix_half_angle = "";

  @In(Section.KNOWN)
  @Parameter(
      required = false,
      persist = false,
      label = "Directions U, V",
      description = "The known principal directions U, V and optionally W, as six or nine numbers.")
  String fix_directions = "";

  @In(Section.PRIOR)
  @Parameter(
      required = false,
      persist = false,
      label = "Expected proportions",
      description = "The expected A:B:C, such as 3:2:1; by default a round shape.")
  String proportions = "";

  @In(Section.PRIOR)
  @Parameter(
      required = false,
      persist = false,
      label = "Strength",
      description =
          "How sure you are. At 1, each semi-axis is expected within about 20%; at 2, within 10%.",
      style = "slider")
  double strength = 1;

  @In(Section.PRIOR)
  @Parameter(
      required = false,
      persist = false,
      label = "Expected axis",
      description = "The expected direction of the main axis.")
  String prior_axis = "";

  @In(Section.PRIOR)
  @Parameter(
      required = false,
      persist = false,
      label = "Expected size",
      description = "The expected geometric mean of the semi-axes.")
  String prior_size = "";

  @In(Section.PRIOR)
  @Parameter(
      required = false,
      persist = false,
      label = "Learn from table or file",
      description =
          "An open table or a CSV file of earlier fits, whose rows with status ok give the"
              + " proportions and size.",
      style = "open")
  String prior_from = "";

  @In(Section.PRIOR)
  @Parameter(
      required = false,
      persist = false,
      label = "Closed form's sigma",
      description =
          "Uses the closed form of Beale et al. with this sigma, in place of the default prior.")
  String closed_form_sigma = "";

  @In(Section.DIRECT)
  @Parameter(
      required = false,
      persist = false,
      label = "HyperLS",
      description = "Uses HyperLS in place of Taubin's method.")
  boolean hyper = false;

  @In(Section.DIRECT)
  @Parameter(
      required = false,
      persist = false,
      label = "Mesh vertices only",
      description = "Uses a mesh's vertices in place of integrating over its triangles.")
  boolean vertices = false;

  FitCommand() {}

  abstract FitMethod fitter();

  @Override
  void preselect(Map<String, String> values) {
    values.put("source", Sources.likeliest());
  }

  /** The checked options. */
  FitOptions options() {
    FitOptions options =
        new FitOptions(FitType.parse(type))
            .method(fitter())
            .maxRatio(max_ratio)
            .outliers(outliers)
            .randomSeed((long) random_seed)
            .bothNappes(both_nappes)
            .hyper(hyper)
            .vertices(vertices)
            .progress(progress());
    options =
        withNumber(options, "outlier_distance", outlier_distance, FitOptions::outlierDistance);
    options = withNumber(options, "prefer_within", prefer_within, FitOptions::preferWithin);
    options = withNumber(options, "fix_radius", fix_radius, FitOptions::fixRadius);
    options = withNumber(options, "fix_half_angle", fix_half_angle, FitOptions::fixHalfAngle);
    options = withNumbers(options, "sigma", sigma, FitOptions::sigma);
    options = withNumbers(options, "fix_axis", fix_axis, FitOptions::fixAxis);
    options = withNumbers(options, "fix_center", fix_center, FitOptions::fixCenter);
    options = withNumbers(options, "fix_semi_axes", fix_semi_axes, FitOptions::fixSemiAxes);
    options = withNumbers(options, "fix_directions", fix_directions, FitOptions::fixDirections);
    if (fitter() != FitMethod.BAYESIAN
        && (strength != 1
            || !(proportions + prior_axis + prior_size + prior_from + closed_form_sigma)
                .isEmpty())) {
      throw new QuadricException("A prior needs method=bayesian.");
    }
    return fitter() == FitMethod.BAYESIAN ? options.prior(prior(options.type())) : options;
  }

  private Prior prior(FitType shape) {
    Prior prior =
        (prior_from.isEmpty() ? new Prior() : LearnedPrior.from(prior_from, shape))
            .withStrength(strength);
    prior = withNumbers(prior, "proportions", proportions, Prior::withProportions);
    prior = withNumbers(prior, "prior_axis", prior_axis, Prior::withAxis);
    prior = withNumber(prior, "prior_size", prior_size, Prior::withSize);
    return withNumber(prior, "closed_form_sigma", closed_form_sigma, Prior::withClosedForm);
  }

  /** Applies a key's value, unless it was left empty. */
  static <T> T withNumber(T target, String key, String text, BiFunction<T, Double, T> setter) {
    return text.trim().isEmpty() ? target : setter.apply(target, Text.number(key, text));
  }

  private static <T> T withNumbers(
      T target, String key, String text, BiFunction<T, double[], T> setter) {
    return text.trim().isEmpty() ? target : setter.apply(target, Text.numbers(key, text));
  }
}
