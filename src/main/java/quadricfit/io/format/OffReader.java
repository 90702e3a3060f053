package quadricfit.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads Geomview's text OFF, with or without normals, colours and texture coordinates. */
final class OffReader {
  private OffReader() {}

  static void read(Input input, Reading reading) throws IOException {
    String first = String.join(" ", input.nextWords());
    Matcher keyword = Pattern.compile("(?:ST)?C?(N?)C?(4?n?)OFF *(.*)").matcher(first);
    boolean named = keyword.matches();
    if (named && (!keyword.group(2).isEmpty() || keyword.group(3).startsWith("BINARY"))) {
      throw input.error("only three-dimensional text OFF can be read");
    }
    String rest = named ? keyword.group(3) : first;
    String[] counts = rest.isEmpty() ? input.nextWords() : rest.split(" ", -1);
    long vertices = Words.count(input, counts, 0);
    long faces = Words.count(input, counts, 1);
    input.checkClaim(vertices, 5, "vertices");
    input.checkClaim(faces, 1, "faces");
    List<String> fields =
        Arrays.asList("x", "y", "z", "nx", "ny", "nz")
            .subList(0, named && keyword.group(1).equals("N") ? 6 : 3);
    Records records = new Records(reading, fields, vertices);
    for (long n = 1; n <= vertices + faces; n++) {
      String[] words = input.nextWords();
      long needed = n <= vertices ? fields.size() : 1 + Words.count(input, words, 0);
      if (n == vertices + faces && Words.isCutOff(input, reading, words, needed)) {
        return;
      }
      if (n <= vertices) {
        records.add(Words.numbers(input, words, 0, fields.size()));
      } else {
        reading.polygon(
            Arrays.stream(
                    Words.numbers(input, words, 1, (int) Math.min(needed - 1, Input.LONGEST_LINE)))
                .mapToInt(i -> Words.vertex(input, i, vertices))
                .toArray());
      }
    }
  }
}
