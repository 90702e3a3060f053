package quadricfit.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names and numbers as users type and read them, the same in every locale. */
public final class Text {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private Text() {}

  /** Lower case, with each run of spaces, hyphens and underscores as one hyphen. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : name.trim().toLowerCase(Locale.ROOT).toCharArray()) {
      boolean gap = c <= ' ' || c == '_' || c == '-';
      if (!gap || key.length() == 0 || key.charAt(key.length() - 1) != '-') {
        key.append(gap ? '-' : c);
      }
    }
    return key.toString();
  }

  /** The option's value as one of the choices, or an error that lists them. */
  public static String choice(String option, String value, List<String> choices) {
    if (choices.contains(value)) {
      return value;
    }
    for (String choice : choices) {
      if (key(choice).equals(key(value))) {
        return choice;
      }
    }
    throw new QuadricException(
        "Unknown "
            + option
            + " \""
            + value
            + "\". Use one of: "
            + String.join(", ", choices)
            + ".");
  }

  /** One finite number. A decimal comma is read as such unless it might separate thousands. */
  public static double number(String option, String text) {
    String plain = text.trim().replace('\u2212', '-');
    if (GROUPED.matcher(plain).matches()) {
      throw new QuadricException(
          option
              + "="
              + text
              + " is ambiguous: write it with a decimal point and no thousands separator.");
    }
    plain = plain.replace(',', '.');
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new QuadricException(option + " must be a number such as 1.5, not \"" + text + "\".");
    }
    return value;
  }

  /**
   * Numbers written as 1,2,3 or 1 2 3 or 3:2:1; with semicolons between them, commas are decimal.
   */
  public static double[] numbers(String option, String text) {
    String bare = text.trim().replaceAll("^\\((.*)\\)$", "$1").trim();
    String separator =
        bare.contains(";")
            ? ";"
            : bare.contains(":")
                ? ":"
                : bare.matches("[^,\\s]+(,[^,\\s]+)?(\\s+[^,\\s]+(,[^,\\s]+)?)+")
                    ? "\\s+"
                    : "\\s*,\\s*|\\s+";
    return Arrays.stream(bare.split(separator, -1))
        .mapToDouble(part -> number(option, part))
        .toArray();
  }

  /** The value, if it is finite and above zero. */
  public static double positive(String option, double value) {
    if (value > 0 && Double.isFinite(value)) {
      return value;
    }
    throw new QuadricException(option + " must be above 0, not " + exact(value) + ".");
  }

  /** Text that reads back as the same double. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** The values, exact, with commas between them. */
  public static String exact(double[] values) {
    return Arrays.stream(values).mapToObj(Text::exact).collect(Collectors.joining(","));
  }

  /** The value rounded to some significant digits, for people to read. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e12
        ? (Math.abs(value) < 1e-6 ? rounded.toString() : rounded.toPlainString())
        : rounded.toString();
  }

  /** Two notes as one; either may be empty. */
  public static String sentences(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + " " + second;
  }

  /** For example "1 point" or "3 points". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
