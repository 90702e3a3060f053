package quadricfit.geometry;

import java.util.ArrayList;
import java.util.List;
import quadricfit.core.Eigen;

/** An origin and right-handed unit axes U, V, W. Local (u, v, w) lies at origin + uU + vV + wW. */
public final class Pose {
  public static final Pose IDENTITY = new Pose(Vec.ZERO, Vec.X, Vec.Y, Vec.Z);

  public final Vec origin;
  public final Vec u;
  public final Vec v;
  public final Vec w;

  private Pose(Vec origin, Vec u, Vec v, Vec w) {
    this.origin = origin;
    this.u = u;
    this.v = v;
    this.w = w;
  }

  /** The pose with W along w, and U as near to u as a right angle allows. */
  public static Pose of(Vec origin, Vec u, Vec w) {
    Vec unitW = w.unit();
    Vec across = u.across(unitW);
    Vec unitU = across.norm() > 1e-6 * u.norm() ? across.unit() : unitW.perpendicular();
    return new Pose(origin, unitU, unitW.cross(unitU), unitW);
  }

  /** A pose with W along w, for when U does not matter. */
  public static Pose along(Vec origin, Vec w) {
    return of(origin, Vec.ZERO, w);
  }

  /** The axes of a 3 × 3 eigensystem, with U for the largest eigenvalue. */
  public static Pose principal(Vec origin, Eigen eigen) {
    return of(origin, Vec.at(eigen.vectors[0], 0), Vec.at(eigen.vectors[2], 0));
  }

  public Vec axis(int index) {
    return index == 0 ? u : index == 1 ? v : w;
  }

  public Pose at(Vec newOrigin) {
    return new Pose(newOrigin, u, v, w);
  }

  /** The six ways to give these axes the names U, V and W. */
  public List<Pose> permutations() {
    List<Pose> poses = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      for (int step = 1; step < 3; step++) {
        poses.add(of(origin, axis((i + step) % 3), axis(i)));
      }
    }
    return poses;
  }

  public Vec directionToWorld(Vec local) {
    return u.times(local.x).plus(local.y, v).plus(local.z, w);
  }

  public Vec directionToLocal(Vec world) {
    return new Vec(u.dot(world), v.dot(world), w.dot(world));
  }

  public Vec toWorld(Vec local) {
    return origin.plus(directionToWorld(local));
  }

  public Pose toWorld(Pose local) {
    return of(toWorld(local.origin), directionToWorld(local.u), directionToWorld(local.w));
  }

  /** The same surface as an equation in world coordinates. */
  public Quadric toWorld(Quadric local) {
    return local.substitute(
        new Vec(u.x, v.x, w.x), new Vec(u.y, v.y, w.y), new Vec(u.z, v.z, w.z), toLocal(Vec.ZERO));
  }

  public Vec toLocal(Vec world) {
    return directionToLocal(world.minus(origin));
  }

  public Quadric toLocal(Quadric world) {
    return world.substitute(u, v, w, origin);
  }

  /** This pose shifted, and turned about its origin, both in its own axes. */
  public Pose moved(Vec shift, Vec turn) {
    Vec worldTurn = directionToWorld(turn);
    return turn.norm() == 0
        ? at(toWorld(shift))
        : of(toWorld(shift), u.rotated(worldTurn), w.rotated(worldTurn));
  }
}
