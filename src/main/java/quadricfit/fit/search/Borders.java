package quadricfit.fit.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import quadricfit.fit.model.Family;
import quadricfit.geometry.Shape;

/**
 * Which shapes a shape turns into as a size runs to zero or infinity (Andrews and Séquin, Fig. 2).
 */
final class Borders {
  private Borders() {}

  /** The nearest borders; theirs are borders too. Ellipsoids stop at the largest ratio instead. */
  static List<Shape> of(Shape shape) {
    switch (shape) {
      case PLANE:
        return Collections.emptyList();
      case ELLIPTIC_CYLINDER:
        return list(Shape.PARABOLIC_CYLINDER);
      case HYPERBOLIC_CYLINDER:
        return list(Shape.PARABOLIC_CYLINDER, Shape.INTERSECTING_PLANES);
      case PARABOLIC_CYLINDER:
      case INTERSECTING_PLANES:
        return list(Shape.PARALLEL_PLANES, Shape.PLANE);
      case CIRCULAR_CONE:
      case CIRCULAR_PARABOLOID:
        return list(Shape.CIRCULAR_CYLINDER, Shape.PLANE);
      case ELLIPTIC_CONE:
        return list(Shape.ELLIPTIC_CYLINDER, Shape.HYPERBOLIC_CYLINDER);
      case ELLIPTIC_PARABOLOID:
        return list(Shape.ELLIPTIC_CYLINDER);
      case HYPERBOLIC_PARABOLOID:
        return list(Shape.HYPERBOLIC_CYLINDER);
      case CIRCULAR_ONE_SHEET_HYPERBOLOID:
        return list(Shape.CIRCULAR_CONE);
      case CIRCULAR_TWO_SHEET_HYPERBOLOID:
        return list(Shape.CIRCULAR_CONE, Shape.CIRCULAR_PARABOLOID);
      case ONE_SHEET_HYPERBOLOID:
        return list(Shape.ELLIPTIC_CONE, Shape.HYPERBOLIC_PARABOLOID);
      case TWO_SHEET_HYPERBOLOID:
        return list(Shape.ELLIPTIC_CONE, Shape.ELLIPTIC_PARABOLOID);
      default:
        return list(Shape.PLANE);
    }
  }

  /** The families of ellipsoids that are at the largest ratio. */
  static List<Family> atLargestRatio(Shape shape) {
    return Arrays.asList(
            Family.LONGEST_SPHEROID, Family.FLATTEST_SPHEROID, Family.LONGEST_ELLIPSOID)
        .subList(0, shape.isRound() ? 2 : 3);
  }

  private static List<Shape> list(Shape... shapes) {
    return Arrays.asList(shapes);
  }
}
