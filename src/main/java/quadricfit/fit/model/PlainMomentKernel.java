package quadricfit.fit.model;

import quadricfit.core.Lanes;
import quadricfit.geometry.Vec;

/**
 * The sums of {@link MomentKernel} for points of equal weight, straight from their arrays: half the
 * work.
 */
final class PlainMomentKernel {
  private PlainMomentKernel() {}

  /** The sums of a range of points in a frame. */
  static double[] sums(double[][] xyz, int from, int to, UnitFrame frame) {
    double[] sums = new double[MomentKernel.SUMS];
    // The second loop finds each block still in the cache.
    for (int start = from; start < to; start += Lanes.BLOCK) {
      int end = Math.min(to, start + Lanes.BLOCK);
      addUpToCubic(xyz, start, end, frame.centre, sums);
      addQuartic(xyz, start, end, frame.centre, sums);
    }
    sums[0] = to - from;
    int[] firstOfDegree = {1, 4, 10, 20};
    for (int first : firstOfDegree) {
      for (int i = first; i < sums.length; i++) {
        sums[i] /= frame.unit;
      }
    }
    return sums;
  }

  private static void addUpToCubic(double[][] xyz, int from, int to, Vec centre, double[] sums) {
    double[] xs = xyz[0];
    double[] ys = xyz[1];
    double[] zs = xyz[2];
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    double sumXx = 0;
    double sumYy = 0;
    double sumZz = 0;
    double sumXy = 0;
    double sumXz = 0;
    double sumYz = 0;
    double sumXxx = 0;
    double sumXxy = 0;
    double sumXxz = 0;
    double sumXyy = 0;
    double sumXyz = 0;
    double sumXzz = 0;
    double sumYyy = 0;
    double sumYyz = 0;
    double sumYzz = 0;
    double sumZzz = 0;
    for (int i = from; i < to; i++) {
      double x = xs[i] - centre.x;
      double y = ys[i] - centre.y;
      double z = zs[i] - centre.z;
      double xx = x * x;
      double yy = y * y;
      double zz = z * z;
      double xy = x * y;
      double xz = x * z;
      double yz = y * z;
      sumX += x;
      sumY += y;
      sumZ += z;
      sumXx += xx;
      sumYy += yy;
      sumZz += zz;
      sumXy += xy;
      sumXz += xz;
      sumYz += yz;
      sumXxx += xx * x;
      sumXxy += xx * y;
      sumXxz += xx * z;
      sumXyy += xy * y;
      sumXyz += xy * z;
      sumXzz += xz * z;
      sumYyy += yy * y;
      sumYyz += yy * z;
      sumYzz += yz * z;
      sumZzz += zz * z;
    }
    sums[1] += sumX;
    sums[2] += sumY;
    sums[3] += sumZ;
    sums[4] += sumXx;
    sums[5] += sumYy;
    sums[6] += sumZz;
    sums[7] += sumXy;
    sums[8] += sumXz;
    sums[9] += sumYz;
    sums[10] += sumXxx;
    sums[11] += sumXxy;
    sums[12] += sumXxz;
    sums[13] += sumXyy;
    sums[14] += sumXyz;
    sums[15] += sumXzz;
    sums[16] += sumYyy;
    sums[17] += sumYyz;
    sums[18] += sumYzz;
    sums[19] += sumZzz;
  }

  private static void addQuartic(double[][] xyz, int from, int to, Vec centre, double[] sums) {
    double[] xs = xyz[0];
    double[] ys = xyz[1];
    double[] zs = xyz[2];
    double sumXxxx = 0;
    double sumXxxy = 0;
    double sumXxxz = 0;
    double sumXxyy = 0;
    double sumXxyz = 0;
    double sumXxzz = 0;
    double sumXyyy = 0;
    double sumXyyz = 0;
    double sumXyzz = 0;
    double sumXzzz = 0;
    double sumYyyy = 0;
    double sumYyyz = 0;
    double sumYyzz = 0;
    double sumYzzz = 0;
    double sumZzzz = 0;
    for (int i = from; i < to; i++) {
      double x = xs[i] - centre.x;
      double y = ys[i] - centre.y;
      double z = zs[i] - centre.z;
      double xx = x * x;
      double yy = y * y;
      double zz = z * z;
      double xy = x * y;
      double xz = x * z;
      double yz = y * z;
      sumXxxx += xx * xx;
      sumXxxy += xx * xy;
      sumXxxz += xx * xz;
      sumXxyy += xx * yy;
      sumXxyz += xx * yz;
      sumXxzz += xx * zz;
      sumXyyy += xy * yy;
      sumXyyz += xy * yz;
      sumXyzz += xy * zz;
      sumXzzz += xz * zz;
      sumYyyy += yy * yy;
      sumYyyz += yy * yz;
      sumYyzz += yy * zz;
      sumYzzz += yz * zz;
      sumZzzz += zz * zz;
    }
    sums[20] += sumXxxx;
    sums[21] += sumXxxy;
    sums[22] += sumXxxz;
    sums[23] += sumXxyy;
    sums[24] += sumXxyz;
    sums[25] += sumXxzz;
    sums[26] += sumXyyy;
    sums[27] += sumXyyz;
    sums[28] += sumXyzz;
    sums[29] += sumXzzz;
    sums[30] += sumYyyy;
    sums[31] += sumYyyz;
    sums[32] += sumYyzz;
    sums[33] += sumYzzz;
    sums[34] += sumZzzz;
  }
}
