package quadricfit.fit.model;

import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * Coordinates in which the data is centred on the origin, with a root mean square radius near 1.
 */
public final class UnitFrame {
  public final Vec centre;
  public final double unit;

  public UnitFrame(Vec centre, double unit) {
    this.centre = centre;
    this.unit = unit;
  }

  /** The frame of at least one point; its unit is 0 if all are the same. */
  public static UnitFrame of(Points points) {
    Vec centre = points.centroid();
    return new UnitFrame(centre, points.radiusAbout(centre));
  }

  public Vec toUnit(Vec world) {
    return world.minus(centre).times(1 / unit);
  }

  public Surface toUnit(Surface world) {
    return world.transformed(1, centre.times(-1)).transformed(1 / unit, Vec.ZERO);
  }

  public Vec toWorld(Vec point) {
    return centre.plus(unit, point);
  }

  public Surface toWorld(Surface surface) {
    return surface.transformed(unit, centre);
  }

  /** The rounding error of a world coordinate, in this frame's unit. */
  public double resolution() {
    return Math.ulp(centre.norm() + unit) / unit;
  }
}
