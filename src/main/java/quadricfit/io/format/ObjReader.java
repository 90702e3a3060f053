package quadricfit.io.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads the vertices and faces of Wavefront OBJ. */
final class ObjReader {
  private ObjReader() {}

  static void read(Input input, Reading reading) throws IOException {
    Records.beginXyz(reading, 0);
    boolean colored = reading.colorsAt(3, 4, 5);
    long highest = 0;
    for (String[] words = statement(input); words.length > 0; words = statement(input)) {
      if (!words[0].equals("v") && !words[0].equals("f")) {
        continue;
      }
      if (Words.isCutOff(input, reading, words, 4)) {
        break;
      }
      if (words[0].equals("v")) {
        double[] xyz = Words.numbers(input, words, 1, 3);
        reading.add(
            colored ? Records.colored(xyz, Words.optional(words, words.length < 7 ? 7 : 4)) : xyz);
        continue;
      }
      int[] corners = new int[words.length - 1];
      for (int i = 0; i < corners.length; i++) {
        int slash = words[i + 1].indexOf('/');
        double index =
            Words.number(input, slash < 0 ? words[i + 1] : words[i + 1].substring(0, slash));
        // A negative index counts back from the latest vertex; a positive one may point ahead.
        corners[i] =
            index < 0
                ? Words.vertex(input, reading.count() + index, reading.count())
                : Words.vertex(input, index - 1, Integer.MAX_VALUE);
        highest = Math.max(highest, corners[i] + 1L);
      }
      reading.polygon(corners);
    }
    if (highest > reading.count()) {
      throw input.error(
          "a face uses vertex " + highest + ", but there are only " + reading.count());
    }
  }

  /** The words of a line, and of those that backslashes join to it. */
  private static String[] statement(Input input) throws IOException {
    List<String> words = new ArrayList<>(Arrays.asList(input.nextWords()));
    while (!words.isEmpty()
        && words.get(words.size() - 1).endsWith("\\")
        && words.size() < Input.LONGEST_LINE) {
      String last = words.remove(words.size() - 1);
      if (last.length() > 1) {
        words.add(last.substring(0, last.length() - 1));
      }
      words.addAll(Arrays.asList(input.nextWords()));
    }
    return words.toArray(new String[0]);
  }
}
