package quadricfit.io.table;

import java.util.Arrays;

/**
 * Parses a stretch of lines that hold nothing but plain numbers, without allocating for each. For
 * one thread.
 */
final class PlainRows {
  private final NumberParser parser = new NumberParser();
  private final byte delimiter;
  private final byte decimal;
  private final int width;

  /** The rows that were read, one after the other. */
  double[] values = new double[0];

  int rows;

  /** Where the first line that was not read begins. */
  int end;

  PlainRows(Dialect dialect, int width) {
    delimiter = (byte) dialect.delimiter;
    decimal = (byte) dialect.decimal;
    this.width = width;
  }

  /** Reads whole lines up to the limit, or up to the first line that is anything else. */
  void read(byte[] text, int from, int limit) {
    int at = from;
    int count = 0;
    while (at < limit) {
      if (values.length < (count + 1) * width) {
        values = Arrays.copyOf(values, 2 * (count + 1) * width);
      }
      int stop = readRow(text, at, count * width);
      if (stop < 0) {
        break;
      }
      at = stop + (text[stop] == '\r' && stop + 1 < limit && text[stop + 1] == '\n' ? 2 : 1);
      count++;
    }
    rows = count;
    end = at;
  }

  /** Returns where the line's end mark is, or -1. */
  private int readRow(byte[] text, int from, int place) {
    boolean blanks = delimiter == Dialect.BLANKS;
    int i = from;
    for (int column = 0; column < width; column++) {
      if (column > 0) {
        while (!blanks && text[i] == ' ') {
          i++;
        }
        if (text[i] != delimiter && !(blanks && text[i] == '\t')) {
          return -1;
        }
        i++;
      }
      while (text[i] == ' ' || (blanks && text[i] == '\t')) {
        i++;
      }
      values[place + column] = parser.parse(text, i, decimal);
      if (parser.end == i) {
        return -1;
      }
      i = parser.end;
    }
    while (text[i] == ' ' || text[i] == '\t' || text[i] == delimiter) {
      i++;
    }
    return text[i] == '\n' || text[i] == '\r' ? i : -1;
  }
}
