package quadricfit.geometry;

import org.jspecify.annotations.Nullable;
import quadricfit.core.Matrices;

/** Turns ten coefficients into a shape, a pose and sizes. */
public final class Classifier {
  private final Pose axes;
  private final double[] k;
  private final double[] b;
  private final double[] centre = new double[3];
  private double constant;

  private Classifier(Quadric quadric, double tolerance) {
    axes = quadric.principalAxes();
    Quadric turned = axes.toLocal(quadric);
    k = turned.squares().toArray();
    b = turned.linear().toArray();
    double small = tolerance * Math.max(turned.squares().norm(), turned.linear().norm());
    constant = turned.get(0);
    double magnitude = Math.abs(constant);
    for (int i = 0; i < 3; i++) {
      if (Math.abs(k[i]) > small) {
        centre[i] = -b[i] / (2 * k[i]);
        constant += b[i] * centre[i] / 2;
        magnitude += Math.abs(b[i] * centre[i]);
        b[i] = 0;
      } else {
        k[i] = 0;
        b[i] = Math.abs(b[i]) > small ? b[i] : 0;
      }
    }
    if (Vec.at(b, 0).norm() == 0 && Math.abs(constant) <= small + 1e-14 * magnitude) {
      constant = 0;
    }
  }

  /**
   * The most special shape that matches the quadric within the tolerance.
   *
   * @param centre the middle of the region of interest
   * @param extent its radius, which the tolerance is relative to
   * @return null if the quadric is no real surface: empty, a point or a line
   */
  public static @Nullable Surface classify(
      Quadric quadric, Vec centre, double extent, double tolerance) {
    Surface unit =
        classify(
            quadric.substitute(
                Vec.X.times(extent), Vec.Y.times(extent), Vec.Z.times(extent), centre),
            tolerance);
    return unit == null ? null : unit.transformed(extent, centre);
  }

  /** Classifies for a region of interest of radius 1 around the origin. */
  public static @Nullable Surface classify(Quadric quadric, double tolerance) {
    Surface general = new Classifier(quadric, tolerance).surface();
    if (general == null || !Double.isFinite(general.pose().origin.norm())) {
      return null;
    }
    return Conventions.specialized(Conventions.ordered(general), tolerance);
  }

  private @Nullable Surface surface() {
    Vec origin = axes.toWorld(Vec.at(centre, 0));
    Vec slope = axes.directionToWorld(Vec.at(b, 0));
    if (slope.norm() > 0) {
      return withoutCentre(origin.plus(-constant / slope.dot(slope), slope), slope);
    }
    int rank = count(1) + count(-1);
    double sign = constant != 0 ? -Math.signum(constant) : count(1) >= count(-1) ? 1 : -1;
    // From here on, Σ k x² = 1 or 0, with the k in falling order.
    for (int i = 0; i < 3; i++) {
      k[i] *= constant != 0 ? -1 / constant : sign;
    }
    int high = sign > 0 ? 0 : 2;
    int low = 2 - high;
    int positive = count(1);
    if (positive == 0) {
      return null;
    }
    if (rank == 1) {
      return make(constant == 0 ? Shape.PLANE : Shape.PARALLEL_PLANES, origin, low, high);
    }
    if (constant == 0) {
      if (positive == rank) {
        return null;
      }
      Surface cone =
          make(
              rank == 3 ? Shape.ELLIPTIC_CONE : Shape.INTERSECTING_PLANES,
              origin,
              high,
              rank == 3 ? low : 1);
      return cone.withSizes(Math.sqrt(-k[low] / k[high]), Math.sqrt(-k[low] / k[1]));
    }
    if (rank == 2) {
      return positive == 2
          ? make(Shape.ELLIPTIC_CYLINDER, origin, high, low)
          : make(Shape.HYPERBOLIC_CYLINDER, origin, high, 1);
    }
    if (positive == 1) {
      return make(Shape.TWO_SHEET_HYPERBOLOID, origin, low, high);
    }
    return make(positive == 3 ? Shape.ELLIPSOID : Shape.ONE_SHEET_HYPERBOLOID, origin, high, low);
  }

  private Surface withoutCentre(Vec origin, Vec slope) {
    int rank = count(1) + count(-1);
    if (rank == 0) {
      return new Surface(Shape.PLANE, Pose.along(origin, slope));
    }
    int first = Matrices.largest(k);
    Vec u = axes.axis(first);
    Vec opening = slope.times(-Math.signum(k[first]));
    double a = slope.norm() / (4 * Math.abs(k[first]));
    if (rank == 1) {
      return new Surface(Shape.PARABOLIC_CYLINDER, Pose.of(origin, u, u.cross(opening)), a);
    }
    double second = k[(first + 1) % 3] + k[(first + 2) % 3];
    Shape shape = second * k[first] > 0 ? Shape.ELLIPTIC_PARABOLOID : Shape.HYPERBOLIC_PARABOLOID;
    return new Surface(
        shape, Pose.of(origin, u, opening), a, slope.norm() / (4 * Math.abs(second)));
  }

  private Surface make(Shape shape, Vec origin, int u, int w) {
    return new Surface(
        shape,
        Pose.of(origin, axes.axis(u), axes.axis(w)),
        semiAxis(u),
        semiAxis(3 - u - w),
        semiAxis(w));
  }

  private double semiAxis(int index) {
    return 1 / Math.sqrt(Math.abs(k[index]));
  }

  private int count(int sign) {
    return (k[0] * sign > 0 ? 1 : 0) + (k[1] * sign > 0 ? 1 : 0) + (k[2] * sign > 0 ? 1 : 0);
  }
}
