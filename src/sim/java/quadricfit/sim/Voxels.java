package quadricfit.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import quadricfit.Quadrics;
import quadricfit.fit.Fit;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** An 8 × 6 × 4 ellipsoid in a random pose, as a mask with anisotropic voxels. */
public final class Voxels {
  public final Surface truth;
  public final Fit fit;
  public final Surface moments;

  /** The stack ends so that the given share of the ellipsoid's height is cut off. */
  public Voxels(Sim sim, double thickness, double cut) {
    Vec voxel = new Vec(0.25, 0.25, thickness);
    truth =
        new Surface(
            Shape.ELLIPSOID,
            sim.pose()
                .at(
                    new Vec(
                        10 + sim.uniform(0, 0.25),
                        10 + sim.uniform(0, 0.25),
                        11 + sim.uniform(0, thickness))),
            8,
            6,
            4);
    double half = truth.pose().directionToLocal(Vec.Z).times(new Vec(8, 6, 4)).norm();
    int depth =
        (int)
            Math.round(
                (cut == 0 ? 24 : truth.pose().origin.z + half * (1 - 2 * cut)) / thickness + 0.5);
    byte[] mask = new byte[80 * 80 * depth];
    List<Vec> inside = new ArrayList<>();
    for (int i = 0; i < mask.length; i++) {
      Vec p = new Vec(i % 80, i / 80 % 80, i / 6400).times(voxel);
      if (truth.pose().toLocal(p).times(new Vec(1 / 8.0, 1 / 6.0, 1 / 4.0)).norm() <= 1) {
        mask[i] = 1;
        inside.add(p);
      }
    }
    fit =
        Quadrics.fitLabels(
                ArrayImgs.unsignedBytes(mask, 80, 80, depth),
                voxel.toArray(),
                Quadrics.options(Shape.ELLIPSOID))
            .get(0)
            .fit();
    moments = Peers.volumeMoments(Points.of(inside), voxel);
  }

  public double error() {
    return Sim.sizeError(fit.surface(), truth);
  }

  /** The mean square of the semi-axes' errors, in reported standard deviations. */
  public double squaredScore() {
    return scores().map(score -> score * score).average().orElseThrow();
  }

  /** The share of the semi-axes that are within 2 SD. */
  public double held() {
    return scores().filter(score -> Math.abs(score) <= 2).count() / 3.0;
  }

  private DoubleStream scores() {
    return IntStream.range(0, 3)
        .mapToDouble(
            i -> (fit.surface().size(i) - truth.size(i)) / fit.get("SD_" + "ABC".charAt(i)));
  }
}
