package quadricfit.image;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import quadricfit.core.QuadricException;

/** Otsu's threshold for a whole stack: it maximises the variance between the two classes. */
final class Otsu {
  private static final int BINS = 1024;

  private Otsu() {}

  /** The level midway between the classes' means, where that optimum lies. */
  static double threshold(Volume volume) {
    double[] plane = new double[volume.width * volume.height];
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int z = 0; z < volume.depth; z++) {
      volume.read(z, plane);
      Arrays.stream(plane).filter(Double::isFinite).forEach(range);
    }
    if (!(range.getMax() > range.getMin())) {
      throw new QuadricException("threshold=auto found no objects: the image has only one value.");
    }
    double scale = (BINS - 1) / (range.getMax() - range.getMin());
    double[] counts = new double[BINS];
    double[] sums = new double[BINS];
    for (int z = 0; z < volume.depth; z++) {
      volume.read(z, plane);
      for (double value : plane) {
        if (Double.isFinite(value)) {
          int bin = (int) ((value - range.getMin()) * scale + 0.5);
          counts[bin]++;
          sums[bin] += value;
        }
      }
    }
    double best = -1;
    double level = 0;
    double count = 0;
    double sum = 0;
    for (int bin = 0; bin < BINS - 1; bin++) {
      count += counts[bin];
      sum += sums[bin];
      double low = sum / count;
      double high = (range.getSum() - sum) / (range.getCount() - count);
      double between = count * (range.getCount() - count) * (high - low) * (high - low);
      if (between > best) {
        best = between;
        level = (low + high) / 2;
      }
    }
    return level;
  }
}
