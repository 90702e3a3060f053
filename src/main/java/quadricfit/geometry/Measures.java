package quadricfit.geometry;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import quadricfit.core.Doubles;

/** The numbers that describe a surface, under their column names. */
public final class Measures {
  public static final List<String> NAMES =
      Collections.unmodifiableList(
          Arrays.asList(
              "X",
              "Y",
              "Z",
              "A",
              "B",
              "C",
              "Radius",
              "HalfAngle",
              "FocalLength",
              "Volume",
              "Area",
              "Azimuth",
              "Elevation",
              "Elongation",
              "Flatness",
              "Ux",
              "Uy",
              "Uz",
              "Vx",
              "Vy",
              "Vz",
              "Wx",
              "Wy",
              "Wz",
              "Q0",
              "Q1",
              "Q2",
              "Q3",
              "Q4",
              "Q5",
              "Q6",
              "Q7",
              "Q8",
              "Q9"));

  /** Far below any real size, this is what an iteration has left of a zero. */
  private static final double NOTHING = 1e-100;

  private Measures() {}

  /** One value for each of {@link #NAMES}; NaN where it does not apply. */
  public static double[] of(Surface surface) {
    return of(surface, surface);
  }

  /**
   * As {@link #of(Surface)}, but with angles that do not wrap round between the reference and the
   * surface.
   */
  public static double[] of(Surface surface, Surface reference) {
    Shape shape = surface.shape();
    Pose pose = surface.pose();
    double a = surface.size(0);
    double b = surface.size(1);
    double c = surface.size(2);
    boolean solid = shape.equation() == Equation.ELLIPSOID;
    double[] sorted = surface.sizes();
    Arrays.sort(sorted);
    Doubles values = new Doubles();
    add(values, pose.origin.x, pose.origin.y, pose.origin.z, a, b, c);
    add(values, shape.hasRadius() ? a : Double.NaN);
    add(values, shape == Shape.CIRCULAR_CONE ? Math.toDegrees(Math.atan(a)) : Double.NaN);
    add(
        values,
        shape == Shape.CIRCULAR_PARABOLOID || shape.equation() == Equation.PARABOLIC_CYLINDER
            ? a
            : Double.NaN);
    values.add(solid ? 4 * Math.PI / 3 * a * b * c : Double.NaN);
    values.add(solid ? ellipsoidArea(a, b, c) : shape.isClosed() ? Math.PI * a * b : Double.NaN);
    add(values, direction(surface, reference));
    boolean oval = shape == Shape.ELLIPSE || shape == Shape.ELLIPTIC_CYLINDER;
    boolean deformed = solid && shape != Shape.SPHERE;
    add(
        values,
        deformed ? sorted[2] / sorted[1] : oval ? a / b : Double.NaN,
        deformed ? sorted[1] / sorted[0] : Double.NaN);
    for (int i = 0; i < 3; i++) {
      add(values, pose.axis(i).toArray());
    }
    add(values, surface.quadric().coefficients());
    return values.drain();
  }

  private static void add(Doubles list, double... values) {
    for (double value : values) {
      list.add(Math.abs(value) < NOTHING ? 0 : value);
    }
  }

  /** Azimuth and elevation of the end of the main axis that points to positive x (or y, or z). */
  private static double[] direction(Surface surface, Surface reference) {
    Shape shape = surface.shape();
    if (shape == Shape.SPHERE) {
      return new double[] {Double.NaN, Double.NaN};
    }
    Vec base = reference.pose().axis(shape.mainAxis());
    double lead = Math.abs(base.x) > 1e-12 ? base.x : Math.abs(base.y) > 1e-12 ? base.y : base.z;
    Vec axis = surface.pose().axis(shape.mainAxis()).times(Math.signum(lead));
    double level = Math.hypot(axis.x, axis.y);
    return new double[] {
      level > 1e-12 ? Math.toDegrees(Math.atan2(axis.y, axis.x)) : 0,
      Math.toDegrees(Math.atan2(axis.z, level))
    };
  }

  /**
   * 4π R(b²c², a²c², a²b²) with Carlson's integral R_G, by the trapezoid rule in log t, which is
   * good to 12 digits.
   */
  private static double ellipsoidArea(double a, double b, double c) {
    double x = c * c / (a * a);
    double y = c * c / (b * b);
    double sum = 0;
    for (double t = 1e-9 * Math.min(1, x), end = 1e28 * Math.max(1, x); t < end; t *= 2) {
      sum +=
          t
              * t
              / Math.sqrt((t + x) * (t + y) * (t + 1))
              * (x / (t + x) + y / (t + y) + 1 / (t + 1));
    }
    return Math.PI * a * b * sum * Math.log(2);
  }
}
