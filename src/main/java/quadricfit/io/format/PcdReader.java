package quadricfit.io.format;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import quadricfit.io.Collector;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads the Point Cloud Library's PCD: ascii, binary and binary_compressed. */
final class PcdReader {
  private static final int MOST_VALUES = 100_000;

  /** No LZF stream expands by more than this. */
  private static final int BEST_COMPRESSION = 88;

  private final Input input;
  private final Map<String, String[]> header = new HashMap<>();
  private final List<String> fields = new ArrayList<>();
  private final List<Scalar> types = new ArrayList<>();
  private final List<Integer> repeats = new ArrayList<>();

  private PcdReader(Input input) {
    this.input = input;
  }

  static void read(Input input, Reading reading) throws IOException {
    PcdReader reader = new PcdReader(input);
    long count = reader.readHeader();
    String encoding = String.join(" ", reader.entry("DATA")).toLowerCase(Locale.ROOT);
    if (encoding.equals("ascii")) {
      reader.readText(reading, count);
    } else if (encoding.equals("binary")) {
      reader.readBinary(reading, count);
    } else if (encoding.equals("binary_compressed")) {
      reader.readCompressed(reading, count);
    } else {
      throw input.error("DATA must be ascii, binary or binary_compressed");
    }
  }

  private String[] entry(String key) {
    return header.getOrDefault(key, new String[0]);
  }

  private long readHeader() throws IOException {
    while (!header.containsKey("DATA")) {
      String[] words = input.nextWords();
      if (words.length == 0 || header.size() > 20) {
        throw input.error("the header has no DATA line");
      }
      header.put(
          words[0].toUpperCase(Locale.ROOT).replace("COLUMNS", "FIELDS"),
          Arrays.copyOfRange(words, 1, words.length));
    }
    String[] names = entry("FIELDS");
    for (String key : Arrays.asList("SIZE", "TYPE", "COUNT")) {
      if (names.length == 0 || (header.containsKey(key) && entry(key).length != names.length)) {
        throw input.error("FIELDS and " + key + " do not match");
      }
    }
    long values = 0;
    for (int i = 0; i < names.length; i++) {
      long repeat = header.containsKey("COUNT") ? Words.count(input, entry("COUNT"), i) : 1;
      values += repeat;
      if (repeat == 0 || values > MOST_VALUES) {
        throw input.error("a point must have from 1 to " + MOST_VALUES + " values");
      }
      fields.add(names[i]);
      Scalar type =
          Scalar.named(
              input,
              (header.containsKey("TYPE") ? entry("TYPE")[i] : "F")
                  + (header.containsKey("SIZE") ? entry("SIZE")[i] : "4"));
      // A packed colour is declared a float, but is often no valid one.
      types.add(type == Scalar.FLOAT32 && names[i].matches("rgba?") ? Scalar.UINT32 : type);
      repeats.add((int) repeat);
    }
    if (header.containsKey("POINTS")) {
      return Words.count(input, entry("POINTS"), 0);
    }
    return Words.count(
        input,
        (double) Words.count(input, entry("WIDTH"), 0)
            * (header.containsKey("HEIGHT") ? Words.count(input, entry("HEIGHT"), 0) : 1));
  }

  private int bytes(int field) {
    return types.get(field).bytes * repeats.get(field);
  }

  private int recordBytes() {
    return IntStream.range(0, fields.size()).map(this::bytes).sum();
  }

  private void readText(Reading reading, long count) throws IOException {
    int values = repeats.stream().mapToInt(i -> i).sum();
    input.checkClaim(count, values, "points");
    Records records = new Records(reading, fields, count);
    double[] record = new double[fields.size()];
    for (long n = 1; n <= count; n++) {
      String[] words = input.nextWords();
      if (n == count && Words.isCutOff(input, reading, words, values)) {
        return;
      }
      if (words.length != values) {
        throw input.error(
            words.length == 0
                ? "the header claims " + count + " points, more than the file holds"
                : "expected " + values + " numbers, but found " + words.length);
      }
      for (int i = 0, word = 0; i < record.length; word += repeats.get(i++)) {
        record[i] = Words.number(input, words[word]);
      }
      records.add(record);
    }
    if (input.nextWords().length > 0) {
      throw input.error("there is more data than the header announces");
    }
  }

  private void readBinary(Reading reading, long count) throws IOException {
    input.checkClaim(count, recordBytes(), "points");
    Records records = new Records(reading, fields, count);
    double[] record = new double[fields.size()];
    for (long n = 0; n < count; n++) {
      for (int i = 0; i < record.length; i++) {
        record[i] = types.get(i).read(input.take(bytes(i), ByteOrder.LITTLE_ENDIAN));
      }
      records.add(record);
    }
  }

  /** The unpacked data holds all values of the first field, then all of the second, and so on. */
  private void readCompressed(Reading reading, long count) throws IOException {
    ByteBuffer sizes = input.take(8, ByteOrder.LITTLE_ENDIAN);
    int packed = sizes.getInt();
    int unpacked = sizes.getInt();
    input.checkClaim(packed, 1, "compressed bytes");
    if (unpacked != (double) count * recordBytes() || unpacked > (long) BEST_COMPRESSION * packed) {
      throw input.error(
          "the compressed data does not hold the " + count + " points that the header claims");
    }
    Collector.checkMemory(2.0 * packed + unpacked, "its compressed points");
    Records records = new Records(reading, fields, count);
    byte[] data = unpack(input.take(packed, ByteOrder.LITTLE_ENDIAN), unpacked);
    double[] record = new double[fields.size()];
    for (int n = 0; n < count; n++) {
      for (int i = 0, start = 0; i < record.length; start += (int) count * bytes(i++)) {
        record[i] =
            types
                .get(i)
                .read(
                    ByteBuffer.wrap(data, start + n * bytes(i), bytes(i))
                        .order(ByteOrder.LITTLE_ENDIAN));
      }
      records.add(record);
    }
  }

  /**
   * LZF: a control byte below 32 announces literal bytes, and any other a copy of earlier output.
   */
  private byte[] unpack(ByteBuffer packed, int size) {
    byte[] out = new byte[size];
    int done = 0;
    try {
      while (packed.hasRemaining()) {
        int control = packed.get() & 0xff;
        if (control < 32) {
          packed.get(out, done, control + 1);
          done += control + 1;
        } else {
          int length = 2 + (control >> 5) + (control >> 5 == 7 ? packed.get() & 0xff : 0);
          int back = 1 + ((control & 31) << 8 | (packed.get() & 0xff));
          for (int i = 0; i < length; i++, done++) {
            out[done] = out[done - back];
          }
        }
      }
    } catch (IndexOutOfBoundsException | BufferUnderflowException damaged) {
      done = -1;
    }
    if (done != size) {
      throw input.error("the compressed data is damaged");
    }
    return out;
  }
}
