package quadricfit.geometry;

/**
 * Chooses one of the many poses that describe a surface, so that the same data gives the same axes.
 */
public final class Conventions {
  private Conventions() {}

  /**
   * The surface with sorted sizes, conventional axis signs, and its origin nearest the centroid.
   */
  public static Surface standard(Surface surface, Vec centroid) {
    Surface ordered = ordered(surface).anchored(centroid);
    Shape shape = ordered.shape();
    Pose pose = ordered.pose();
    if (shape == Shape.SPHERE) {
      return ordered.withPose(Pose.IDENTITY.at(pose.origin));
    }
    Equation equation = shape.equation();
    boolean directed =
        (equation == Equation.CONE && !surface.hasBothNappes())
            || equation == Equation.ELLIPTIC_PARABOLOID
            || equation == Equation.HYPERBOLIC_PARABOLOID;
    Vec w = directed ? pose.w : pose.w.positive();
    Vec u =
        equation == Equation.PARABOLIC_CYLINDER
            ? pose.v.cross(w)
            : shape.isRound() ? w.perpendicular().positive() : pose.u.positive();
    return ordered.withPose(Pose.of(pose.origin, u, w));
  }

  /** The same surface with its axes renamed so that A ≥ B (≥ C) wherever that is possible. */
  public static Surface ordered(Surface surface) {
    Pose pose = surface.pose();
    double a = surface.size(0);
    double b = surface.size(1);
    double c = surface.size(2);
    Shape shape = surface.shape();
    if (shape == Shape.INTERSECTING_PLANES && a < 1) {
      return surface.withPose(Pose.of(pose.origin, pose.v, pose.w)).withSizes(1 / a);
    }
    if (a < b && shape.equation() != Equation.HYPERBOLIC_CYLINDER) {
      Vec w = pose.w.times(shape == Shape.HYPERBOLIC_PARABOLOID ? -1 : 1);
      return ordered(surface.withPose(Pose.of(pose.origin, pose.v, w)).withSizes(b, a, c));
    }
    if (shape == Shape.ELLIPSOID && b < c) {
      return ordered(surface.withPose(Pose.of(pose.origin, pose.u, pose.v)).withSizes(a, c, b));
    }
    return surface;
  }

  /** An ordered surface under its round name, if two sizes agree within the relative tolerance. */
  static Surface specialized(Surface surface, double tolerance) {
    Pose pose = surface.pose();
    double a = surface.size(0);
    double b = surface.size(1);
    double c = surface.size(2);
    if (surface.shape() == Shape.ELLIPSOID && b - c <= tolerance * b) {
      return a - c <= tolerance * a
          ? new Surface(Shape.SPHERE, pose, b)
          : new Surface(Shape.SPHEROID, Pose.along(pose.origin, pose.u), b, b, a);
    }
    if (a - b <= tolerance * a) {
      for (Shape round : Shape.surfaces()) {
        if (round.isRound() && round != Shape.SPHERE && surface.shape().includes(round)) {
          return surface.as(round);
        }
      }
    }
    return surface;
  }
}
