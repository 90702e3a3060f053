package quadricfit.io.format;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads the 3D Viewer's .points files: a quoted name, a colon and [ x, y, z ] on each line. */
final class LandmarkReader {
  private static final Pattern PLAIN = Pattern.compile("\\s*(?:\\[([^\\]]*)\\])?\\s*");

  private LandmarkReader() {}

  static void read(Input input, Reading reading) throws IOException {
    Records.beginXyz(reading, 0);

    while (input.nextLine()) {
      String line = Input.decode(input.buffer, input.start, input.end).trim();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher plain = PLAIN.matcher(line.substring(line.lastIndexOf(':') + 1));
      if (!line.contains(":") || !plain.matches()) {
        if (input.terminated) {
          throw input.error("expected a landmark such as \"name\": [ 1, 2, 3 ]");
        }
        reading.noteCutOff();
        break;
      }
      String coordinates = plain.group(1);
      if (coordinates == null) {
        reading.skip("landmark", "without a position");
      } else {
        reading.add(Words.numbers(input, coordinates.trim().split("\\s*,\\s*", -1), 0, 3));
      }
    }
  }
}
