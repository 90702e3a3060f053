package quadricfit.fit.model;

import java.util.Arrays;
import java.util.List;
import quadricfit.core.Matrices;
import quadricfit.fit.FitType;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Vec;

/**
 * The sets of quadrics that are searched in one piece, each with parameters that stay regular
 * across it.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are never changed.
public enum Family {
  PLANE(Motions.NONE, "1 u v w"),
  SPHERE(Motions.NONE, "1 u v w uu+vv+ww"),
  GENERAL(Motions.NONE, "1 u v w uu vv ww uv uw vw"),
  REVOLUTION(Motions.TILT, "1 u v w uu+vv ww"),
  CYLINDER(Motions.TILT, "1 u v uu vv uv"),
  CIRCULAR_CYLINDER(Motions.TILT, "1 u v uu+vv"),
  PARABOLOID(Motions.TILT, "1 u v w uu vv uv"),
  CIRCULAR_PARABOLOID(Motions.TILT, "1 u v w uu+vv"),
  PARALLEL_PLANES(Motions.TILT, "1 w ww"),
  PARABOLIC_CYLINDER(Motions.TURN, "1 u v uu"),
  /**
   * Ellipsoids at the largest ratio; a tilde marks a square that is divided by that ratio squared.
   */
  LONGEST_SPHEROID(Motions.TILT, "1 u v w uu+vv+~ww"),
  FLATTEST_SPHEROID(Motions.TILT, "1 u v w ~uu+~vv+ww"),
  LONGEST_ELLIPSOID(Motions.TURN, "1 u v w uu+~ww vv"),
  /**
   * Cones and plane pairs are not linear; their polynomials hold once the origin is on the apex.
   */
  CIRCULAR_CONE(Motions.SHIFT_AND_TILT, "uu+vv ww"),
  CONE(Motions.SHIFT_AND_TILT, "uu vv ww uv uw vw"),
  PLANE_PAIR(Motions.SHIFT_AND_TILT, "uu vv uv");

  private final Motions motions;
  private final double[][] plain;
  private final double[][] divided;

  Family(Motions motions, String polynomials) {
    this.motions = motions;
    List<String> monomials = Arrays.asList("1", "u", "v", "w", "uu", "vv", "ww", "uv", "uw", "vw");
    String[] rows = polynomials.split(" ", -1);
    plain = Matrices.zeros(rows.length, Quadric.TERMS);
    divided = Matrices.zeros(rows.length, Quadric.TERMS);
    for (int i = 0; i < rows.length; i++) {
      for (String term : rows[i].split("\\+", -1)) {
        (term.startsWith("~") ? divided : plain)[i][monomials.indexOf(term.replace("~", ""))] = 1;
      }
    }
  }

  /** The smallest family that holds all shapes of the type. */
  public static Family of(FitType type) {
    Shape shape = type.widest();
    switch (shape.equation()) {
      case PLANE:
        return PLANE;
      case PARALLEL_PLANES:
        return PARALLEL_PLANES;
      case INTERSECTING_PLANES:
        return PLANE_PAIR;
      case PARABOLIC_CYLINDER:
        return PARABOLIC_CYLINDER;
      case CONE:
        return shape.isRound() ? CIRCULAR_CONE : CONE;
      case ELLIPTIC_CYLINDER:
      case HYPERBOLIC_CYLINDER:
        return shape.isRound() ? CIRCULAR_CYLINDER : CYLINDER;
      case ELLIPTIC_PARABOLOID:
      case HYPERBOLIC_PARABOLOID:
        return shape.isRound() ? CIRCULAR_PARABOLOID : PARABOLOID;
      default:
        return shape == Shape.SPHERE ? SPHERE : shape.isRound() ? REVOLUTION : GENERAL;
    }
  }

  public LinearForm form(double maxRatio) {
    return new LinearForm(Matrices.sum(plain, 1 / (maxRatio * maxRatio), divided));
  }

  /** The form of a family that does not depend on the largest ratio. */
  public LinearForm form() {
    return new LinearForm(plain);
  }

  public Motions motions(boolean axisKnown) {
    return axisKnown ? motions.withoutTilt() : motions;
  }

  /**
   * False for an ellipsoid whose free middle semi-axis has passed one of the two that are tied by
   * the ratio.
   */
  public boolean holds(Model model) {
    Vec k = model.local().squares();
    return this != LONGEST_ELLIPSOID || (k.x - k.y) * (k.y - k.z) >= 0;
  }

  /** Whether the family singles out a direction W. */
  public boolean hasAxis() {
    return motions != Motions.NONE;
  }

  /** Whether it singles out U as well. */
  public boolean hasSpin() {
    return motions == Motions.TURN;
  }
}
