package quadricfit.geometry;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Doubles;

/** The numbers that describe a surface, under their column names. */
public final class Measures {
  /** Those that come first in a file of results. */
  public static final List<String> BASIC =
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

  /** Those that need a {@link Situation}. */
  public static final List<String> SITUATED =
      Collections.unmodifiableList(
          Arrays.asList("Length", "X1", "Y1", "Z1", "X2", "Y2", "Z2", "ContactAngle"));

  public static final List<String> NAMES =
      Collections.unmodifiableList(
          Stream.of(
                  BASIC,
                  Arrays.asList("VertexRadius", "ConicConstant", "Dip", "DipDirection", "Roll"),
                  SITUATED)
              .flatMap(List::stream)
              .collect(Collectors.toList()));

  /** Far below any real size, this is what an iteration has left of a zero. */
  private static final double NOTHING = 1e-100;

  /** A smaller part of a direction is rounding. */
  private static final double LEVEL = 1e-12;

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
    return of(surface, reference, Situation.UNKNOWN);
  }

  /** The same with the measures that need more than the surface. */
  public static double[] of(Surface surface, Surface reference, Situation situation) {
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
    add(values, vertex(surface));
    add(values, dip(surface, reference));
    add(values, unwrapped(roll(surface, reference), roll(reference, reference), 180));
    add(values, ends(pose, situation.extent));
    boolean stands = shape.isClosed() && situation.base != null && situation.middle != null;
    add(
        values,
        stands
            ? ContactAngle.of(
                surface,
                Objects.requireNonNull(situation.base),
                Objects.requireNonNull(situation.middle))
            : Double.NaN);
    return values.drain();
  }

  /** The radius of curvature and the conic constant, which are the same at both vertices. */
  private static double[] vertex(Surface surface) {
    double a = surface.size(0);
    double c = surface.size(2);
    switch (surface.shape()) {
      case SPHERE:
      case SPHEROID:
        return new double[] {a * a / c, a * a / (c * c) - 1};
      case CIRCULAR_PARABOLOID:
        return new double[] {2 * a, -1};
      case CIRCULAR_TWO_SHEET_HYPERBOLOID:
        return new double[] {a * a / c, -a * a / (c * c) - 1};
      default:
        return new double[] {Double.NaN, Double.NaN};
    }
  }

  /** A plane falls towards where its upward normal leans. */
  private static double[] dip(Surface surface, Surface reference) {
    if (surface.shape().equation().uses(0)) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double sign = reference.pose().w.z < 0 ? -1 : 1;
    Vec up = surface.pose().w.times(sign);
    return new double[] {
      Math.toDegrees(Math.atan2(Math.hypot(up.x, up.y), up.z)),
      unwrapped(bearing(up), bearing(reference.pose().w.times(sign)), 360)
    };
  }

  private static double bearing(Vec direction) {
    return Math.hypot(direction.x, direction.y) > LEVEL
        ? (Math.toDegrees(Math.atan2(direction.x, direction.y)) + 360) % 360
        : Double.NaN;
  }

  /**
   * From the level line across the main axis to the next axis, right-handed, from -90 to 90
   * degrees.
   */
  private static double roll(Surface surface, Surface reference) {
    if (surface.shape().isRound()) {
      return Double.NaN;
    }
    Vec main = mainAxis(surface, reference);
    Vec level = Math.hypot(main.x, main.y) > LEVEL ? Vec.Z.cross(main).unit() : Vec.Y;
    Vec next = surface.pose().axis(surface.shape().mainAxis() == 0 ? 1 : 0);
    return Math.toDegrees(Math.atan(next.dot(main.cross(level)) / next.dot(level)));
  }

  private static double unwrapped(double angle, double near, double period) {
    return angle - period * Math.rint((angle - near) / period);
  }

  private static double[] ends(Pose pose, @Nullable Extent extent) {
    if (extent == null) {
      return DoubleStream.generate(() -> Double.NaN).limit(7).toArray();
    }
    Vec first = pose.origin.plus(pose.toLocal(extent.first).z, pose.w);
    Vec last = pose.origin.plus(pose.toLocal(extent.last).z, pose.w);
    return new double[] {first.distance(last), first.x, first.y, first.z, last.x, last.y, last.z};
  }

  /** Its end that points to positive x (or y, or z) in the reference. */
  private static Vec mainAxis(Surface surface, Surface reference) {
    Vec base = reference.pose().axis(surface.shape().mainAxis());
    double lead = Math.abs(base.x) > LEVEL ? base.x : Math.abs(base.y) > LEVEL ? base.y : base.z;
    return surface.pose().axis(surface.shape().mainAxis()).times(Math.signum(lead));
  }

  private static void add(Doubles list, double... values) {
    for (double value : values) {
      list.add(Math.abs(value) < NOTHING ? 0 : value);
    }
  }

  /** Azimuth and elevation. */
  private static double[] direction(Surface surface, Surface reference) {
    Shape shape = surface.shape();
    if (shape == Shape.SPHERE) {
      return new double[] {Double.NaN, Double.NaN};
    }
    Vec axis = mainAxis(surface, reference);
    double level = Math.hypot(axis.x, axis.y);
    return new double[] {
      level > LEVEL ? Math.toDegrees(Math.atan2(axis.y, axis.x)) : 0,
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
