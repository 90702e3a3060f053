package quadricfit.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;

/** How a text table separates its cells and writes its numbers. */
public final class Dialect {
  /** The delimiter that stands for any run of blanks. */
  public static final char BLANKS = ' ';

  static final String DELIMITERS = "\t;,| ";

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern NUMERIC =
      Pattern.compile(
          "[+-]?(\\d{1,3}([.,'"
              + " \u00a0\u202f\u2019]\\d{3}){1,5}([.,]\\d*+)?|\\d++[.,]?\\d*+|[.,]\\d++)([eEdD][+-]?\\d++)?");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[+-]?(nan|inf|infinity|nan\\(ind\\)|1\\.#(ind|inf|qnan)0*)|n/?a|#(n/a|nv|(div/0|value|ref|num|null|wert|zahl)!|name\\?)|null|none|-");
  private static final Pattern GROUPED_BY_COMMA =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([,' \u00a0\u202f\u2019]\\d{3}){1,5}(\\.\\d*)?");
  private static final Pattern GROUPED_BY_POINT =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.' \u00a0\u202f\u2019]\\d{3}){1,5}(,\\d*)?");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  final char delimiter;
  final char decimal;

  /** Whether the other mark is known to separate thousands. */
  private final boolean grouping;

  public Dialect(char delimiter, char decimal, boolean grouping) {
    this.delimiter = delimiter;
    this.decimal = decimal;
    this.grouping = grouping;
  }

  /** The dialect whose decimal mark the cells prove, or that the option states. */
  static Dialect withDecimalMark(char delimiter, List<String> cells, String option) {
    Set<Character> proven = new HashSet<>();
    String doubtful = "";
    boolean grouping = false;
    for (String raw : cells) {
      String cell = bare(raw);
      int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
      if (last < 0 || !isNumber(cell)) {
        continue;
      }
      char mark = cell.charAt(last);
      char other = mark == '.' ? ',' : '.';
      boolean repeated = cell.indexOf(mark) < last;
      grouping |= repeated || cell.indexOf(other) >= 0;
      if (!EITHER_WAY.matcher(cell).matches()) {
        proven.add(repeated ? other : mark);
      } else if (mark == ',') {
        doubtful = cell;
      }
    }
    if (!option.equals("auto")) {
      return new Dialect(delimiter, option.equals("comma") ? ',' : '.', true);
    }
    if (proven.isEmpty() && !doubtful.isEmpty() && delimiter != ';') {
      throw new QuadricException(
          "the comma in \""
              + doubtful
              + "\" may mark decimals or thousands. Say which with decimal=comma or"
              + " decimal=point.");
    }
    return new Dialect(
        delimiter,
        proven.contains('.') || (proven.isEmpty() && doubtful.isEmpty()) ? '.' : ',',
        grouping);
  }

  /**
   * Whether the line looks like a comment, or an assignment such as opens a list of points. It may
   * still be a row with such a label.
   */
  static boolean isComment(String line) {
    return startsWithMark(line) || line.contains(":=");
  }

  static boolean startsWithMark(String line) {
    String text = line.trim();
    return (text.startsWith("#") && !isMissing(text.split("[,;\\s]", 2)[0]))
        || text.startsWith("//")
        || text.startsWith("%")
        || text.startsWith("!");
  }

  /** Whether the cell is a number under some decimal mark. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(NumberParser.whole(cell, '.')) || NUMERIC.matcher(bare(cell)).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell.trim()).matches() || bare(cell).isEmpty();
  }

  /** The cell without padding, list brackets or a spreadsheet's text marks. */
  private static String bare(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && " \t\0\u00a0[{'=\"\ufeff".indexOf(cell.charAt(from)) >= 0) {
      from++;
    }
    while (to > from && " \t\u00a0]};\"\u001a".indexOf(cell.charAt(to - 1)) >= 0) {
      to--;
    }
    return cell.substring(from, to).replace('\u2212', '-');
  }

  /** The cell's value; NaN if it is missing, and null if it is not a number. */
  public @Nullable Double value(String cell) {
    double plain = NumberParser.whole(cell, decimal);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String text = bare(cell).replaceAll("(?<=\\d)[dD](?=[+-]?\\d)", "e");
    if ((decimal == '.' ? GROUPED_BY_COMMA : GROUPED_BY_POINT).matcher(text).matches()
        && (grouping || !EITHER_WAY.matcher(text).matches())) {
      text = text.replaceAll(decimal == '.' ? "[^\\d.+-]" : "[^\\d,+-]", "");
    }
    if (decimal == ',') {
      text = text.replace('.', '?').replace(',', '.');
    }
    if (PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    return isMissing(cell) ? Double.valueOf(Double.NaN) : null;
  }

  /** The line's cells, without quotes or a trailing comment. */
  public static List<String> split(String line, char delimiter) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    boolean started = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean blank = c == ' ' || c == '\t' || c == '\u00a0';
      if (c == '"' && (quoted || !started)) {
        boolean doubled = quoted && line.startsWith("\"", i + 1);
        if (doubled) {
          cell.append(line.charAt(i++));
        } else {
          quoted = !quoted;
        }
        started = true;
      } else if (!quoted && (delimiter == BLANKS ? blank : c == delimiter)) {
        if (started || delimiter != BLANKS) {
          cells.add(cell.toString().trim());
        }
        cell.setLength(0);
        started = false;
      } else if (!quoted
          && i > 0
          && line.startsWith(" #", i - 1)
          && (delimiter == BLANKS || isNumber(cell.toString().trim()))
          && !cells.isEmpty()
          && line.startsWith(" ", i + 1)) {
        break;
      } else {
        cell.append(c);
        started |= !blank;
      }
    }
    if (started || delimiter != BLANKS) {
      cells.add(cell.toString().trim());
    }
    return cells;
  }

  /** The cells up to the last one that is not empty. */
  static List<String> trimmed(List<String> cells) {
    int size = cells.size();
    while (size > 0 && bare(cells.get(size - 1)).isEmpty()) {
      size--;
    }
    return cells.subList(0, size);
  }
}
