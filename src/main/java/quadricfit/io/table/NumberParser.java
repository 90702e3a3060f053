package quadricfit.io.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads decimal numbers straight from bytes, to the same bits as {@link Double#parseDouble}. */
public final class NumberParser {
  private static final double[] POWERS = new double[23];
  private static final long[] WHOLE_POWERS = {
    1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };
  private static final double SPLIT = 0x1p27 + 1;

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  /** Where the last number ended; where it began if there was none. */
  int end;

  private long digits;
  private ByteBuffer words = ByteBuffer.allocate(0);

  /**
   * The number that starts at {@code from}; NaN if there is none. Some other byte must follow it:
   * loops without a limit are much quicker.
   */
  public double parse(byte[] text, int from, byte mark) {
    int i = from;
    int lead = text[i];
    // Signs are as good as random, so they are handled without a branch.
    int negative = (((lead ^ '-') & 0xff) - 1) >>> 31;
    i += lead == '+' ? 1 : negative;
    if (words.array() != text) {
      words = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN);
    }
    digits = 0;
    int first = i;
    i = takeDigits(text, i);
    int count = i - first;
    int exponent = 0;
    if (text[i] == mark) {
      int fraction = i + 1;
      i = takeDigits(text, fraction);
      exponent = fraction - i;
      count -= exponent;
    }
    end = count == 0 ? from : i;
    if (count == 0) {
      return Double.NaN;
    }
    if ((text[i] | 32) == 'e') {
      exponent += exponent(text, i + 1);
    }
    for (int k = first; count > 18 && k < i && (text[k] == '0' || text[k] == mark); k++) {
      count -= text[k] == '0' ? 1 : 0;
    }
    boolean fits =
        count <= 18 || (count == 19 && digits >= 0 && digits < 9_000_000_000_000_000_000L);
    double value = fits ? scaled(digits, exponent) : Double.NaN;
    if (Double.isNaN(value)) {
      value =
          Double.parseDouble(
              new String(text, first, end - first, StandardCharsets.ISO_8859_1).replace(',', '.'));
    }
    return value * (1 - 2 * negative);
  }

  /** The text's value if it is one plain number and nothing else; otherwise NaN. */
  static double whole(String text, char mark) {
    NumberParser parser = new NumberParser();
    byte[] bytes = (text + " ").getBytes(StandardCharsets.ISO_8859_1);
    double value = parser.parse(bytes, 0, (byte) mark);
    return parser.end == bytes.length - 1 ? value : Double.NaN;
  }

  /**
   * Appends a run of digits to {@link #digits}, eight at a time and with no branch on its length.
   * Returns its end.
   */
  private int takeDigits(byte[] text, int from) {
    int i = from;
    while (i + Long.BYTES <= text.length) {
      long word = words.getLong(i) ^ 0x3030303030303030L;
      // A byte is a digit if it is now below 10, so that adding 118 leaves its top bit clear.
      int run =
          Long.numberOfTrailingZeros(((word + 0x7676767676767676L) | word) & 0x8080808080808080L)
              >>> 3;
      word = word << (32 - 4 * run) << (32 - 4 * run);
      word = (word * 10 + (word >>> 8)) & 0x00ff00ff00ff00ffL;
      word = (word * 100 + (word >>> 16)) & 0x0000ffff0000ffffL;
      digits = digits * WHOLE_POWERS[run] + ((word * 10_000 + (word >>> 32)) & 0xffffffffL);
      i += run;
      if (run < Long.BYTES) {
        return i;
      }
    }
    for (; isDigit(text[i]); i++) {
      digits = digits * 10 + (text[i] - '0');
    }
    return i;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  private int exponent(byte[] text, int from) {
    int i = (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    int value = 0;
    for (; isDigit(text[i]); i++) {
      value = Math.min(100_000_000, value * 10 + (text[i] - '0'));
      end = i + 1;
    }
    return text[from] == '-' ? -value : value;
  }

  /**
   * digits × 10^exponent, correctly rounded; NaN where that takes more than two doubles' precision.
   */
  private static double scaled(long digits, int exponent) {
    if (Math.abs(exponent) >= POWERS.length) {
      return Double.NaN;
    }
    double power = POWERS[Math.abs(exponent)];
    double high = (double) digits;
    if (digits <= 1L << 53) {
      return exponent < 0 ? high / power : high * power;
    }
    if (exponent > 0) {
      return Double.NaN;
    }
    // Dekker's exact product gives the remainder of the division, and that corrects the quotient.
    double quotient = high / power;
    double product = quotient * power;
    double a = SPLIT * quotient - (SPLIT * quotient - quotient);
    double b = SPLIT * power - (SPLIT * power - power);
    double error =
        a * b - product + a * (power - b) + (quotient - a) * b + (quotient - a) * (power - b);
    double correction = (high - product - error + (double) (digits - (long) high)) / power;
    double value = quotient + correction * (1 + 1e-9);
    return value == quotient + correction * (1 - 1e-9) ? value : Double.NaN;
  }
}
