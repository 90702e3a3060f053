package quadricfit.image;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import quadricfit.core.Chunks;
import quadricfit.core.Matrices;

/**
 * A Gaussian blur that holds only the planes within its reach. The border is continued outwards.
 */
final class Smoothing {
  /** In standard deviations. */
  private static final double REACH = 3;

  private final Volume volume;
  private final double[][] kernels = new double[3][];

  /** The planes near the last one that was asked for, blurred within themselves. */
  private final Map<Integer, double[]> recent = new HashMap<>();

  private Smoothing(Volume volume, double sigma) {
    this.volume = volume;
    int[] sides = {volume.width, volume.height, volume.depth};
    Arrays.setAll(kernels, axis -> kernel(sigma / volume.voxel.get(axis), sides[axis] - 1));
  }

  /** The sigma is calibrated. */
  static Volume of(Volume volume, double sigma) {
    Smoothing smoothing = new Smoothing(volume, sigma);
    return volume.withPlanes(
        z -> ArrayImgs.doubles(smoothing.plane(z), volume.width, volume.height));
  }

  private double[] plane(int z) {
    int reach = kernels[2].length / 2;
    recent.keySet().removeIf(other -> Math.abs(other - z) > reach);
    double[] sum = new double[volume.width * volume.height];
    for (int k = -reach; k <= reach; k++) {
      Matrices.addScaled(
          sum,
          kernels[2][k + reach],
          recent.computeIfAbsent(Math.max(0, Math.min(volume.depth - 1, z + k)), this::blurred));
    }
    return sum;
  }

  private double[] blurred(int z) {
    double[] values = new double[volume.width * volume.height];
    volume.read(z, values);
    return along(
        along(values, kernels[0], 1, volume.width), kernels[1], volume.width, volume.height);
  }

  private static double[] along(double[] values, double[] kernel, int stride, int length) {
    int reach = kernel.length / 2;
    return Chunks.map(
        values.length,
        i -> {
          int at = i / stride % length;
          double sum = 0;
          for (int k = -reach; k <= reach; k++) {
            sum +=
                kernel[k + reach]
                    * values[i + stride * Math.max(-at, Math.min(length - 1 - at, k))];
          }
          return sum;
        });
  }

  private static double[] kernel(double sigma, int longest) {
    int reach = (int) Math.min(longest, Math.ceil(REACH * sigma));
    double[] weights =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(k -> Math.exp(-0.5 * k * k / (sigma * sigma)))
            .toArray();
    return Matrices.scaled(weights, 1 / Arrays.stream(weights).sum());
  }
}
