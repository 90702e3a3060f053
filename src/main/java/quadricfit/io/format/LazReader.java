package quadricfit.io.format;

import com.github.mreutegg.laszip4j.CloseablePointIterable;
import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import quadricfit.core.CancelledException;
import quadricfit.core.QuadricException;
import quadricfit.io.Reading;

/**
 * Reads LAZ and COPC through laszip4j. No other class names that library, so the rest works without
 * its jar.
 */
final class LazReader {
  private LazReader() {}

  /** Hands over each point that is not withheld as its three integers and its colour. */
  static void read(Path file, long count, Reading reading, Consumer<double[]> consumer)
      throws IOException {
    long read = 0;
    try (CloseablePointIterable points = new LASReader(file.toFile()).getCloseablePoints()) {
      for (LASPoint point : points) {
        read++;
        boolean colored = point.hasRGB();
        if (point.isWithheld()) {
          reading.skip("point", LasReader.WITHHELD);
        } else {
          consumer.accept(
              new double[] {
                point.getX(),
                point.getY(),
                point.getZ(),
                colored ? point.getRed() : 0,
                colored ? point.getGreen() : 0,
                colored ? point.getBlue() : 0
              });
        }
      }
    } catch (QuadricException | CancelledException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new QuadricException(
          "its compressed data is damaged after " + read + " of " + count + " points.", e);
    }
    if (read != count) {
      throw new QuadricException(
          "its compressed data ends after " + read + " of " + count + " points.");
    }
  }
}
