package quadricfit.fit.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Matrices;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/**
 * One member of a family of quadrics: a form with its values, in a pose that may move. Immutable.
 */
public final class Model {
  private final Form form;
  private final Pose pose;
  private final double[] values;
  private final Motions motions;
  private final int[] free;
  private final Quadric local;

  public Model(Form form, Pose pose, double[] values, Motions motions) {
    this.form = form;
    this.pose = pose;
    this.values = form.settle(values);
    this.motions = motions;
    free = form.free(this.values);
    local = form.quadric(this.values);
  }

  /** The number of parameters: the motions, then the free values. */
  public int size() {
    return motions.indices().length + free.length;
  }

  public Pose pose() {
    return pose;
  }

  public Quadric local() {
    return local;
  }

  public Quadric quadric() {
    return pose.toWorld(local);
  }

  /** The surface, with differences below the tolerance ignored; null if it is not real. */
  public @Nullable Surface surface(double tolerance) {
    Surface surface = form.surface(values, tolerance);
    return surface == null ? null : surface.withPose(pose.toWorld(surface.pose()));
  }

  /** For each parameter, the derivative of the ten coefficients of {@link #quadric()}. */
  public double[][] jacobian() {
    double[][] rows = new double[size()][];
    int count = 0;
    for (int motion : motions.indices()) {
      Vec axis = Pose.IDENTITY.axis(motion % 3);
      rows[count++] =
          pose.toWorld(motion < 3 ? local.shiftRate(axis) : local.turnRate(axis)).coefficients();
    }
    for (int index : free) {
      rows[count++] = pose.toWorld(new Quadric(form.rate(values, index))).coefficients();
    }
    return rows;
  }

  /** The quadric and its derivatives: a basis of the family's tangent space. */
  public double[][] span() {
    double[][] rows = Arrays.copyOf(jacobian(), size() + 1);
    rows[size()] = quadric().coefficients();
    return rows;
  }

  /** The model with each parameter changed. */
  public Model step(double[] change) {
    double[] motion = new double[6];
    double[] next = values.clone();
    int count = 0;
    for (int index : motions.indices()) {
      motion[index] = change[count++];
    }
    for (int index : free) {
      next[index] += change[count++];
    }
    return new Model(form, pose.moved(Vec.at(motion, 0), Vec.at(motion, 3)), next, motions);
  }

  /** Whether the two are nearly the same surface. */
  public boolean resembles(Model other) {
    return Math.abs(
            Matrices.dot(
                quadric().normalized().coefficients(), other.quadric().normalized().coefficients()))
        > 1 - 1e-6;
  }

  Motions motions() {
    return motions;
  }

  int freeValue(int index) {
    return free[index];
  }
}
