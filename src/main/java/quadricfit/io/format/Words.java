package quadricfit.io.format;

import java.util.stream.IntStream;
import quadricfit.core.Text;
import quadricfit.io.Input;
import quadricfit.io.Reading;
import quadricfit.io.table.Dialect;

/** The numbers in a line of a text format. */
final class Words {
  private static final Dialect POINT = new Dialect(Dialect.BLANKS, '.', false);
  private static final Dialect COMMA = new Dialect(Dialect.BLANKS, ',', false);

  private Words() {}

  /** A number; these formats separate by blanks, so a comma can only be a decimal mark. */
  static double number(Input input, String word) {
    Double value = word.equals("-") ? null : (word.contains(",") ? COMMA : POINT).value(word);
    if (value == null) {
      throw input.error(
          "\"" + word.substring(0, Math.min(40, word.length())) + "\" is not a number");
    }
    return value;
  }

  /** So many numbers from the given word on. */
  static double[] numbers(Input input, String[] words, int first, int count) {
    if (words.length < first + count) {
      throw input.error(
          words.length == 0
              ? "the file ends too early"
              : "expected " + count + " numbers, but found " + Math.max(0, words.length - first));
    }
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = number(input, words[first + i]);
    }
    return values;
  }

  /** A whole number that is not negative. */
  static long count(Input input, String[] words, int index) {
    return count(input, numbers(input, words, index, 1)[0]);
  }

  static long count(Input input, double value) {
    if (!(value >= 0 && value < 1e18 && value == Math.rint(value))) {
      throw input.error(Text.exact(value) + " is not a count");
    }
    return (long) value;
  }

  /** A face's corner, which must be one of so many vertices. */
  static int vertex(Input input, double index, long vertices) {
    if (!(index >= 0 && index < vertices && index == Math.rint(index))) {
      throw input.error("a face uses a vertex that is not among the " + vertices + " there are");
    }
    return (int) index;
  }

  /**
   * Whether the file ended within a line that lacks some of the words it needs. The reading notes
   * that.
   */
  static boolean isCutOff(Input input, Reading reading, String[] words, long needed) {
    boolean cut =
        !input.terminated && words.length > 0 && (words.length < needed || endsEarly(words));
    if (cut) {
      reading.noteCutOff();
    }
    return cut;
  }

  /** A closing slash is no sign of a cut if the word before has one too. */
  private static boolean endsEarly(String[] words) {
    String last = words[words.length - 1];
    return last.matches(".*([-+]|\\d[eE])")
        || (last.endsWith("/") && !(words.length > 1 && words[words.length - 2].endsWith("/")));
  }

  /** The three numbers from a place on, such as a colour; NaN where there are none. */
  static double[] optional(String[] words, int from) {
    return IntStream.range(from, from + 3)
        .mapToDouble(
            i ->
                i < words.length && words[i].matches("\\d*\\.?\\d+")
                    ? Double.parseDouble(words[i])
                    : Double.NaN)
        .toArray();
  }
}
