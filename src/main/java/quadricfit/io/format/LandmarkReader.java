package quadricfit.io.format;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Text;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/**
 * Reads the 3D Viewer's .points files: a quoted name, a colon and [ x, y, z ] on each line, or
 * their XML form.
 */
final class LandmarkReader {
  private static final Pattern PLAIN = Pattern.compile("\\s*(?:\\[([^\\]]*)\\])?\\s*");
  private static final Pattern ATTRIBUTE = Pattern.compile("\\s([xyz]|set)=\"([^\"]*)\"");

  private LandmarkReader() {}

  static void read(Input input, Reading reading) throws IOException {
    Records.beginXyz(reading, 0);
    boolean xml = input.head().trim().startsWith("<");
    int unset = 0;
    while (input.nextLine()) {
      String line = Input.decode(input.buffer, input.start, input.end).trim();
      if (xml ? !line.contains("<pointworld") : line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher plain = PLAIN.matcher(line.substring(line.lastIndexOf(':') + 1));
      if (xml ? !line.endsWith(">") : !line.contains(":") || !plain.matches()) {
        if (input.terminated) {
          throw input.error("expected a landmark such as \"name\": [ 1, 2, 3 ]");
        }
        reading.noteCutOff();
        break;
      }
      String coordinates = xml ? attributes(line) : plain.group(1);
      if (coordinates == null) {
        unset++;
      } else {
        reading.add(Words.numbers(input, coordinates.trim().split("\\s*,\\s*", -1), 0, 3));
      }
    }
    if (unset > 0) {
      reading.note("Skipped " + Text.count(unset, "landmark") + " without a position.");
    }
  }

  private static @Nullable String attributes(String line) {
    Map<String, String> values = new TreeMap<>();
    for (Matcher matcher = ATTRIBUTE.matcher(line); matcher.find(); ) {
      values.put(matcher.group(1), matcher.group(2));
    }
    return "false".equals(values.remove("set")) || values.size() < 3
        ? null
        : String.join(",", values.values());
  }
}
