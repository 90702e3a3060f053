package quadricfit.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.stream.IntStream;
import quadricfit.core.Text;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads STL. Many binary files start with "solid" too, so the content decides which kind it is. */
final class StlReader {
  private StlReader() {}

  static void read(Input input, Reading reading) throws IOException {
    String head = input.head();
    if (!input.isBinaryStl()
        && head.indexOf('\0') < 0
        && head.trim().toLowerCase(Locale.ROOT).startsWith("solid")) {
      readText(input, reading);
    } else {
      readBinary(input, reading);
    }
  }

  private static void readBinary(Input input, Reading reading) throws IOException {
    input.skip(80);
    long count = (long) Scalar.UINT32.read(input.take(4, ByteOrder.LITTLE_ENDIAN));
    input.checkClaim(count, 50, "triangles");
    if (input.remaining() > 50 * count && input.remaining() % 50 == 0) {
      reading.note(
          "The header counts "
              + Text.count(count, "triangle")
              + ", but all "
              + input.remaining() / 50
              + " in the file were read.");
      count = input.remaining() / 50;
    }
    Records.beginXyz(reading, 3 * count);
    for (int first = 0; first < 3 * count; first += 3) {
      input.skip(12);
      ByteBuffer corners = input.take(38, ByteOrder.LITTLE_ENDIAN);
      for (int k = 0; k < 3; k++) {
        reading.add(corners.getFloat(), corners.getFloat(), corners.getFloat());
      }
      reading.polygon(new int[] {first, first + 1, first + 2});
    }
    if (!input.head().trim().isEmpty()) {
      reading.note("Skipped data beyond the header's " + Text.count(count, "triangle") + ".");
    }
  }

  private static void readText(Input input, Reading reading) throws IOException {
    Records.beginXyz(reading, 0);
    int first = 0;
    boolean closed = false;
    for (String[] words = input.nextWords(); words.length > 0; words = input.nextWords()) {
      closed = words[0].equalsIgnoreCase("endsolid");
      for (int i = 0;
          i < words.length && !words[0].toLowerCase(Locale.ROOT).endsWith("solid");
          i++) {
        if (words[i].equalsIgnoreCase("vertex")) {
          // A whole file goes on after its last vertex.
          if (!input.terminated && words.length <= i + 4) {
            break;
          }
          reading.add(Words.numbers(input, words, i + 1, 3));
        } else if (words[i].equalsIgnoreCase("endloop")) {
          reading.polygon(IntStream.range(first, (int) reading.count()).toArray());
          first = (int) reading.count();
        }
      }
    }
    if (!closed) {
      reading.note("The file is cut off before endsolid.");
    }
  }
}
