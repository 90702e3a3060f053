package quadricfit.fit.tls;

import quadricfit.fit.model.MomentKernel;
import quadricfit.geometry.BlockProjector;
import quadricfit.geometry.Quadric;

/** A block of adjusted points in an {@link Adjuster}'s coordinates, each with its residual. */
final class Feet {
  /** Holds the adjusted points, and room for a weight each. */
  final MomentKernel kernel;

  /** The signed distance, and the length of the quadric's gradient at the adjusted point. */
  final double[] residual;

  final double[] slope;

  /** Which point each entry is; points that are sure to be outliers have none. */
  final int[] index;

  int count;

  final BlockProjector projector;

  Feet(Quadric quadric, int points) {
    kernel = new MomentKernel(points);
    projector = new BlockProjector(quadric, kernel.x.length);
    residual = new double[kernel.x.length];
    slope = new double[residual.length];
    index = new int[residual.length];
  }
}
