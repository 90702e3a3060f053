package quadricfit.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Matrices;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/** How to fit. Immutable: each setter checks its value and returns new options. */
public final class FitOptions {
  public static final double DEFAULT_MAX_RATIO = 100;
  private static final double LARGEST_MAX_RATIO = 10_000;

  private FitType type;
  private FitMethod method = FitMethod.TLS;
  private double maxRatio = DEFAULT_MAX_RATIO;
  private boolean outliers;
  private double outlierDistance = Double.NaN;
  private long randomSeed = 1;
  private @Nullable Vec sigma;
  private double[][] covariance = new double[0][];
  private Known known = new Known();
  private Limits limits = Limits.NONE;
  private double[] basePlane = new double[0];
  private Prior prior = new Prior();
  private boolean bothNappes;
  private boolean independentErrors;
  private boolean debias;
  private boolean methodChosen;
  private boolean solid;
  private boolean hyper;
  private boolean vertices;
  private double preferWithin = Double.NaN;
  private Progress progress = Progress.NONE;

  public FitOptions(FitType type) {
    this.type = type;
  }

  public FitType type() {
    return type;
  }

  public FitOptions type(FitType value) {
    return changed(o -> o.type = value);
  }

  public FitMethod method() {
    return method;
  }

  public FitOptions method(FitMethod value) {
    return changed(
        o -> {
          o.method = value;
          o.methodChosen = true;
        });
  }

  /** A method by its name. Labels also take "auto", which is their default, and "moments". */
  public FitOptions method(String name) {
    String chosen =
        Text.choice("method", name, Arrays.asList("auto", "tls", "direct", "bayesian", "moments"));
    FitMethod fitter =
        chosen.equals("auto")
            ? FitMethod.TLS
            : chosen.equals("moments") ? FitMethod.DIRECT : FitMethod.parse(chosen);
    return method(fitter)
        .changed(
            o -> {
              o.methodChosen = !chosen.equals("auto");
              o.solid = chosen.equals("moments");
            });
  }

  /** The name of the method for the objects of an image. */
  public String labelMethod() {
    return solid ? "moments" : methodChosen ? method.toString() : "auto";
  }

  public boolean solid() {
    return solid;
  }

  /** Whether the points fill the shape, which is then found from their second moments. */
  public FitOptions solid(boolean value) {
    return changed(o -> o.solid = value);
  }

  public double maxRatio() {
    return maxRatio;
  }

  /** The largest ratio of an ellipsoid's semi-axes. */
  public FitOptions maxRatio(double value) {
    if (!(value >= 1 && value <= LARGEST_MAX_RATIO)) {
      throw new QuadricException(
          "max_ratio must be from 1 to 10000, not " + Text.exact(value) + ".");
    }
    return changed(o -> o.maxRatio = value);
  }

  public boolean outliers() {
    return outliers;
  }

  /** Whether to ignore clutter. */
  public FitOptions outliers(boolean value) {
    return changed(o -> o.outliers = value);
  }

  /** NaN if it is to be found from the data. */
  public double outlierDistance() {
    return outlierDistance;
  }

  /** Ignores points farther from the surface than this. Implies {@code outliers(true)}. */
  public FitOptions outlierDistance(double value) {
    return outliers(true)
        .changed(o -> o.outlierDistance = Text.positive("outlier_distance", value));
  }

  public long randomSeed() {
    return randomSeed;
  }

  /** The seed of the random sampling among outliers. */
  public FitOptions randomSeed(long value) {
    return changed(o -> o.randomSeed = value);
  }

  public @Nullable Vec sigmas() {
    return sigma;
  }

  /** The points' standard deviation: one value, or one for each of x, y, z. */
  public FitOptions sigma(double... values) {
    if (values.length != 1 && values.length != 3) {
      throw new QuadricException(
          "sigma needs one value, or three for x,y,z, with decimal points; not "
              + Text.exact(values)
              + ".");
    }
    for (double value : values) {
      Text.positive("sigma", value);
    }
    return changed(
        o -> o.sigma = new Vec(values[0], values[values.length / 2], values[values.length - 1]));
  }

  /** The matrix itself, or an empty one. Do not change it. */
  public double[][] covariance() {
    return covariance;
  }

  /** The covariance of all coordinates of p points, in the order x1 … xp, y1 … yp, z1 … zp. */
  public FitOptions covariance(double[][] matrix) {
    return changed(o -> o.covariance = Matrices.scaled(matrix, 1));
  }

  /** "auto" or "independent". */
  public String errors() {
    return independentErrors ? "independent" : "auto";
  }

  /**
   * With "auto", standard deviations allow for form error and for the bias from noise. With
   * "independent", they are Lehmann's classical ones.
   */
  public FitOptions errors(String model) {
    String chosen = Text.choice("errors", model, Arrays.asList("auto", "independent"));
    return changed(o -> o.independentErrors = chosen.equals("independent"));
  }

  public boolean debias() {
    return debias;
  }

  /** Whether to remove the bias that noise gives a curved surface. */
  public FitOptions debias(boolean value) {
    return changed(o -> o.debias = value);
  }

  public Known known() {
    return known;
  }

  public FitOptions fixRadius(double value) {
    return changed(o -> o.known.radius = Text.positive("fix_radius", value));
  }

  /** A circular cone's half angle, in degrees. */
  public FitOptions fixHalfAngle(double degrees) {
    if (!(degrees > 0 && degrees < 90)) {
      throw new QuadricException(
          "fix_half_angle must be between 0 and 90 degrees, not " + Text.exact(degrees) + ".");
    }
    return changed(o -> o.known.halfAngle = degrees);
  }

  public FitOptions fixSemiAxes(double... values) {
    for (double value : values) {
      Text.positive("fix_semi_axes", value);
    }
    return changed(o -> o.known.semiAxes = values.clone());
  }

  /** The direction of W; for an ellipsoid, of whichever of its axes fits best. */
  public FitOptions fixAxis(double... direction) {
    return changed(o -> o.known.axis = Vec.direction("fix_axis", direction));
  }

  /**
   * The centre, apex or vertex; for a cylinder, a point of its axis; for a plane, a point in it.
   */
  public FitOptions fixCenter(double... point) {
    return changed(o -> o.known.centre = Vec.of("fix_center", point));
  }

  /** The directions U, V and optionally W, as six or nine numbers. */
  public FitOptions fixDirections(double... values) {
    if (values.length != 6 && values.length != 9) {
      throw new QuadricException(
          "fix_directions needs U, V and optionally W: six or nine numbers.");
    }
    Vec u = Vec.direction("fix_directions", Arrays.copyOf(values, 3));
    Vec v = Vec.direction("fix_directions", Arrays.copyOfRange(values, 3, 6));
    Vec w =
        values.length == 6
            ? u.cross(v)
            : Vec.direction("fix_directions", Arrays.copyOfRange(values, 6, 9));
    if (Math.abs(u.dot(v)) + Math.abs(u.dot(w)) + Math.abs(v.dot(w)) > 0.01) {
      throw new QuadricException("The directions in fix_directions must be at right angles.");
    }
    return changed(o -> o.known.directions = Pose.of(Vec.ZERO, u, w));
  }

  public Limits limits() {
    return limits;
  }

  /** The least and the largest radius. */
  public FitOptions radiusRange(double... range) {
    if (range.length != 2 || !(range[0] >= 0 && range[1] > range[0] && Double.isFinite(range[1]))) {
      throw new QuadricException(
          "radius_range needs least,most, from 0 up; not " + Text.exact(range) + ".");
    }
    return changed(o -> o.limits = new Limits(range[0], range[1], limits.degrees, limits.axis));
  }

  /** How far the axis may leave the one of {@link #fixAxis}, in degrees. */
  public FitOptions axisWithin(double degrees) {
    if (!(degrees >= 0 && degrees < 90)) {
      throw new QuadricException(
          "axis_within must be from 0 to below 90 degrees, not " + Text.exact(degrees) + ".");
    }
    return changed(
        o -> o.limits = new Limits(limits.leastRadius, limits.mostRadius, degrees, limits.axis));
  }

  /** The options with an axis that has leeway as a limit, and no longer as a known value. */
  public FitOptions released() {
    return limits.degrees == 0 || known.axis == null
        ? this
        : changed(
            o -> {
              o.limits =
                  new Limits(limits.leastRadius, limits.mostRadius, limits.degrees, known.axis);
              o.known.axis = null;
            });
  }

  /** The options without the radius's range, or without all that is said of the axis. */
  public FitOptions without(boolean range, boolean axis) {
    return changed(
        o -> {
          o.limits =
              new Limits(
                  range ? 0 : limits.leastRadius,
                  range ? Double.POSITIVE_INFINITY : limits.mostRadius,
                  axis ? 0 : limits.degrees,
                  axis ? null : limits.axis);
          o.known.axis = axis ? null : known.axis;
        });
  }

  /** Null if there is none. */
  public @Nullable Surface base() {
    return basePlane.length == 0 ? null : plane(basePlane);
  }

  /** The plane ax + by + cz = d that a drop stands on. Points on it are left out. */
  public FitOptions basePlane(double... values) {
    plane(values);
    return changed(o -> o.basePlane = values.clone());
  }

  static Surface plane(double[] values) {
    if (values.length != 4 || !Double.isFinite(values[3])) {
      throw new QuadricException(
          "base_plane needs a,b,c,d for ax + by + cz = d; not " + Text.exact(values) + ".");
    }
    Vec normal = Vec.direction("base_plane", Arrays.copyOf(values, 3));
    return new Surface(
        Shape.PLANE, Pose.along(normal.times(values[3] / Vec.at(values, 0).norm()), normal));
  }

  public Prior prior() {
    return prior;
  }

  /** What the Bayesian fit expects. */
  public FitOptions prior(Prior value) {
    return changed(o -> o.prior = value);
  }

  public boolean bothNappes() {
    return bothNappes;
  }

  /** Whether a cone goes on beyond its apex. */
  public FitOptions bothNappes(boolean value) {
    return changed(o -> o.bothNappes = value);
  }

  public boolean hyper() {
    return hyper;
  }

  /** Whether the direct fit uses HyperLS in place of Taubin's method. */
  public FitOptions hyper(boolean value) {
    return changed(o -> o.hyper = value);
  }

  public boolean vertices() {
    return vertices;
  }

  /** Whether the direct fit uses a mesh's vertices in place of integrating over its triangles. */
  public FitOptions vertices(boolean value) {
    return changed(o -> o.vertices = value);
  }

  /** NaN if the type is binding. */
  public double preferWithin() {
    return preferWithin;
  }

  /**
   * Keeps the type only if its RMS exceeds the general quadric's by at most this share, such as
   * 0.1.
   */
  public FitOptions preferWithin(double share) {
    if (!(share >= 0)) {
      throw new QuadricException("prefer_within must be 0 or more, not " + Text.exact(share) + ".");
    }
    return changed(o -> o.preferWithin = share);
  }

  public Progress progress() {
    return progress;
  }

  public FitOptions progress(Progress value) {
    return changed(o -> o.progress = value);
  }

  /** The options for finding the plane that a curve lies in. */
  public FitOptions forPlaneOfCurve() {
    return changed(
        o -> {
          o.type = FitType.of(Shape.PLANE);
          o.method = method == FitMethod.BAYESIAN ? FitMethod.TLS : method;
          o.known = known.forPlane();
          o.limits = Limits.NONE;
        });
  }

  /** The settings as text, to store beside a result. */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("type", type.toString());
    options.put("max_ratio", Text.exact(maxRatio));
    options.put("outliers", String.valueOf(outliers));
    if (outliers) {
      options.put("random_seed", String.valueOf(randomSeed));
    }
    if (outlierDistance > 0) {
      options.put("outlier_distance", Text.exact(outlierDistance));
    }
    if (sigma != null) {
      options.put("sigma", sigma.toString());
    }
    if (covariance.length > 0) {
      options.put("covariance", "full");
    }
    if (preferWithin >= 0) {
      options.put("prefer_within", Text.exact(preferWithin));
    }
    options.put("errors", errors());
    options.put("debias", String.valueOf(debias));
    if (solid) {
      options.put("solid", "true");
    }
    options.put("both_nappes", String.valueOf(bothNappes));
    options.put("hyper", String.valueOf(hyper));
    options.put("vertices", String.valueOf(vertices));
    known.describe(options);
    limits.describe(options);
    if (basePlane.length > 0) {
      options.put("base_plane", Text.exact(basePlane));
    }
    if (method == FitMethod.BAYESIAN) {
      prior.describe(options);
    }
    return options;
  }

  private FitOptions changed(Consumer<FitOptions> change) {
    FitOptions copy = new FitOptions(type);
    copy.method = method;
    copy.maxRatio = maxRatio;
    copy.outliers = outliers;
    copy.outlierDistance = outlierDistance;
    copy.randomSeed = randomSeed;
    copy.sigma = sigma;
    copy.covariance = covariance;
    copy.known = known.copy();
    copy.limits = limits;
    copy.basePlane = basePlane;
    copy.prior = prior;
    copy.bothNappes = bothNappes;
    copy.independentErrors = independentErrors;
    copy.debias = debias;
    copy.methodChosen = methodChosen;
    copy.solid = solid;
    copy.hyper = hyper;
    copy.vertices = vertices;
    copy.preferWithin = preferWithin;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
