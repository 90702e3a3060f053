package quadricfit.plugin.macro;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.core.QuadricException;

/**
 * Reads and writes a macro's option string, strictly: ImageJ's own parser overlooks typos and
 * matches parts of keys.
 */
public final class MacroOptions {
  private static final Pattern NEXT = Pattern.compile("\\s*+([^\\s=]++)(=?)");

  /**
   * A bracket closes a value only before the end or before another key, so values may hold
   * brackets.
   */
  private static final Pattern CLOSE = Pattern.compile("\\](?=\\s*$|\\s+\\w+(=|\\s+\\w+=|\\s*$))");

  private MacroOptions() {}

  /** The values by key. A bare key means true, and &name takes a macro's variable. */
  public static Map<String, String> parse(String text, UnaryOperator<String> variables) {
    Map<String, String> values = new LinkedHashMap<>();
    Matcher next = NEXT.matcher(text);
    for (int at = 0; !text.substring(at).trim().isEmpty(); ) {
      if (!next.region(at, text.length()).lookingAt()) {
        throw new QuadricException(
            "Options are written key=value, but this has no key: " + text.substring(at).trim());
      }
      String key = next.group(1);
      at = next.end();
      String value = "true";
      boolean encoded = text.startsWith("%[", at);
      if (encoded || text.startsWith("[", at)) {
        Matcher close = CLOSE.matcher(text);
        if (!close.find(at)) {
          throw new QuadricException("The value of " + key + " has no closing bracket.");
        }
        value = text.substring(at + (encoded ? 2 : 1), close.start());
        value =
            encoded
                ? decoded(key, value)
                : value.matches("&\\w+") ? variables.apply(value.substring(1)) : value;
        at = close.end();
      } else if (!next.group(2).isEmpty()) {
        value = text.substring(at).split("\\s", 2)[0];
        at += value.length();
        value = value.matches("&\\w+") ? variables.apply(value.substring(1)) : value;
      }
      if (values.put(key, value) != null) {
        throw new QuadricException("The key " + key + " is given twice.");
      }
    }
    return values;
  }

  /** Text that {@link #parse} reads back as the same values, whatever they hold. */
  public static String format(Map<String, String> values) {
    StringJoiner text = new StringJoiner(" ");
    values.forEach(
        (key, value) -> {
          boolean awkward =
              value.startsWith("&")
                  || value.chars().anyMatch(c -> c < ' ' || c == 0x85 || c == 0x2028 || c == 0x2029)
                  || value.matches(".*\\]\\s+(\\w+(=|\\s.*|$)|$).*");
          text.add(
              key
                  + "="
                  + (awkward
                      ? "%[" + encoded(value) + "]"
                      : value.matches("[\\w.,:;+-]+") ? value : "[" + value + "]"));
        });
    return text.toString();
  }

  /** The text as a string literal of the macro language, and of Java, JavaScript and Python. */
  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static String encoded(String value) {
    try {
      return URLEncoder.encode(value, "UTF-8");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decoded(String key, String value) {
    try {
      return URLDecoder.decode(value, "UTF-8");
    } catch (IOException | IllegalArgumentException e) {
      throw new QuadricException(
          "The value of " + key + " starts with %[ but is not URL-encoded.", e);
    }
  }
}
