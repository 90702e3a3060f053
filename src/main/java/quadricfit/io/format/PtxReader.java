package quadricfit.io.format;

import java.io.IOException;
import quadricfit.core.Text;
import quadricfit.geometry.Vec;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/**
 * Reads Leica's PTX: one or more scans, each a grid of points with the matrix that registers it.
 */
final class PtxReader {
  private PtxReader() {}

  static void read(Input input, Reading reading) throws IOException {
    Records.beginXyz(reading, 0);
    boolean colored = reading.colorsAt(3, 4, 5);
    long empty = 0;
    for (String[] first = input.nextWords(); first.length > 0; first = input.nextWords()) {
      long count =
          Words.count(
              input,
              (double) Words.count(input, first, 0) * Words.count(input, input.nextWords(), 0));
      input.checkClaim(count, 5, "points");
      // The scanner's position and axes come first; the matrix repeats them, with the shift in its
      // last row.
      Vec[] rows = new Vec[8];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = Vec.at(Words.numbers(input, input.nextWords(), 0, 3), 0);
      }
      for (long n = 1; n <= count; n++) {
        String[] words = input.nextWords();
        if (n == count && Words.isCutOff(input, reading, words, 3)) {
          break;
        }
        Vec p = Vec.at(Words.numbers(input, words, 0, 3), 0);
        if (p.norm() == 0) {
          empty++;
        } else {
          double[] xyz = rows[7].plus(p.x, rows[4]).plus(p.y, rows[5]).plus(p.z, rows[6]).toArray();
          reading.add(colored ? Records.colored(xyz, Words.optional(words, 4)) : xyz);
        }
      }
    }
    if (empty > 0) {
      reading.note("Skipped " + Text.count(empty, "grid cell") + " without a return.");
    }
  }
}
