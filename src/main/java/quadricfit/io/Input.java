package quadricfit.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import quadricfit.core.QuadricException;

/** A file as lines or bytes. It is the one place that unpacks gzip and decodes text. */
public final class Input implements Closeable {
  public static final int LONGEST_LINE = 1 << 20;
  private static final long MOST_UNPACKED = 1L << 36;

  /** No deflate stream expands by more than this. */
  private static final int BEST_COMPRESSION = 1032;

  /**
   * After {@link #nextLine()}, the line is from {@link #start} up to {@link #end} in this buffer.
   */
  public byte[] buffer;

  public int start;
  public int end;

  /** False if the file ended within the line. */
  public boolean terminated;

  public long line;

  public final Path file;

  private final long capacity;
  private final boolean packed;
  private InputStream stream;
  private int position;
  private int filled;
  private long discarded;
  private boolean binary;

  public Input(Path file) throws IOException {
    this.file = file;
    long size = Files.size(file);
    buffer = new byte[(int) Math.max(1 << 14, Math.min(size, LONGEST_LINE))];
    stream = new BufferedInputStream(Files.newInputStream(file));
    try {
      stream.mark(2);
      packed = stream.read() == 0x1f && stream.read() == 0x8b;
      stream.reset();
      if (packed) {
        stream = new GZIPInputStream(stream, 1 << 16);
      }
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    capacity = packed ? size * BEST_COMPRESSION : size;
  }

  /** Skips a byte-order mark, and turns UTF-16 or UTF-32 into UTF-8. */
  public void detectEncoding() throws IOException {
    String head = head();
    String wide =
        head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")
            ? "UTF-32"
            : head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff") ? "UTF-16" : "";
    if (wide.isEmpty() && head.length() >= 8 && !isBinaryStl()) {
      int[] zeros = new int[2];
      for (int i = 0; i < head.length(); i++) {
        zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
      }
      if (zeros[0] == 0 && zeros[1] > 0.4 * head.length()) {
        wide = "UTF-16LE";
      }
      if (zeros[1] == 0 && zeros[0] > 0.4 * head.length()) {
        wide = "UTF-16BE";
      }
    }
    if (!wide.isEmpty()) {
      InputStream whole =
          new SequenceInputStream(new ByteArrayInputStream(Arrays.copyOf(buffer, filled)), stream);
      stream = new Utf8Stream(new InputStreamReader(whole, Charset.forName(wide)));
      filled = 0;
    }
    while (head().startsWith("\u00ef\u00bb\u00bf")) {
      position += 3;
    }
  }

  /** Whether the file's size is just what a binary STL's triangle count implies. */
  public boolean isBinaryStl() throws IOException {
    return !packed
        && ensure(84)
        && capacity
            == 84
                + 50
                    * (ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN).getInt(80)
                        & 0xffffffffL);
  }

  /** The next bytes, one character each, without reading past them. */
  public String head() throws IOException {
    ensure(4096);
    return new String(
        buffer, position, Math.min(4096, filled - position), StandardCharsets.ISO_8859_1);
  }

  /** Moves to the next line, however lines end; false at the end of the file. */
  public boolean nextLine() throws IOException {
    int length = 0;
    terminated = false;
    while (!terminated && ensure(length + 1)) {
      int i = position + length;
      while (i < filled && buffer[i] != '\n' && buffer[i] != '\r') {
        i++;
      }
      terminated = i < filled;
      length = i - position;
      if (length > LONGEST_LINE) {
        throw new QuadricException(
            "line " + (line + 1) + " is longer than the limit of " + LONGEST_LINE + " bytes.");
      }
    }
    if (!terminated && length == 0) {
      return false;
    }
    boolean pair =
        terminated
            && buffer[position + length] == '\r'
            && ensure(length + 2)
            && buffer[position + length + 1] == '\n';
    start = position;
    end = position + length;
    position = end + (pair ? 2 : terminated ? 1 : 0);
    line++;
    return true;
  }

  /**
   * Whether the line ended in a lone carriage return that is only a cell's content, since a
   * delimiter follows and other lines end otherwise.
   */
  public boolean endedWithinCell() {
    return terminated
        && position > 0
        && position < filled
        && buffer[position - 1] == '\r'
        && (buffer[position] == ',' || buffer[position] == ';')
        && IntStream.range(position, Math.min(filled, position + 4096))
            .anyMatch(i -> buffer[i] == '\n');
  }

  /** The number of unread bytes; -1 if the file is packed. */
  public long remaining() {
    return packed ? -1 : capacity - discarded - position;
  }

  /** All the unread text, for formats that are not made of lines. */
  public String rest(int mostBytes) throws IOException {
    if (ensure(mostBytes + 1)) {
      throw new QuadricException(
          "it is larger than the limit of " + (mostBytes >> 20) + " MiB for its format.");
    }
    String text = decode(buffer, position, filled);
    position = filled;
    return text;
  }

  /** Where the unread bytes begin in the {@link #buffer}. */
  int position() {
    return position;
  }

  /**
   * Where the last whole line within so many unread, buffered bytes ends; the position if there is
   * none.
   */
  public int wholeLinesEnd(int bytes) {
    int stop = (int) Math.min(filled - 1L, (long) position + bytes);
    while (stop > position
        && buffer[stop - 1] != '\n'
        && !(buffer[stop - 1] == '\r' && buffer[stop] != '\n')) {
      stop--;
    }
    return Math.max(position, stop);
  }

  /** Takes note that so many lines have been read straight from the buffer. */
  public void skipTo(int newPosition, int lines) {
    position = newPosition;
    line += lines;
  }

  /** The words of the next line that has any before a '#'; none at the end of the file. */
  public String[] nextWords() throws IOException {
    while (nextLine()) {
      int stop = start;
      while (stop < end && buffer[stop] != '#') {
        stop++;
      }
      StringTokenizer words = new StringTokenizer(decode(buffer, start, stop), " \t\f\0\u001a");
      String[] result = new String[words.countTokens()];
      for (int i = 0; i < result.length; i++) {
        result[i] = words.nextToken();
      }
      if (result.length > 0) {
        return result;
      }
    }
    return new String[0];
  }

  /** Text as UTF-8 if it is that, and otherwise as Windows' Western code page. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0
        ? text
        : new String(bytes, from, to - from, Charset.forName("windows-1252"));
  }

  /** The next bytes, valid until the next call. */
  public ByteBuffer take(int count, ByteOrder order) throws IOException {
    binary = true;
    if (!ensure(count)) {
      throw error("the file ends too early");
    }
    position += count;
    return ByteBuffer.wrap(buffer, position - count, count).order(order);
  }

  public void skip(long count) throws IOException {
    for (long left = count; left > 0; left -= 1 << 15) {
      take((int) Math.min(left, 1 << 15), ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** Refuses a header whose count of items could not be in the rest of the file. */
  public void checkClaim(long count, double leastBytes, String items) {
    if (count < 0 || count * leastBytes > capacity - discarded - position + 1) {
      throw error("the header claims " + count + " " + items + ", more than the file holds");
    }
  }

  /** An error that names the current line or byte. */
  public QuadricException error(String problem) {
    return new QuadricException(
        (binary ? "byte " + (discarded + position) : "line " + line) + ": " + problem + ".");
  }

  private boolean ensure(int count) throws IOException {
    while (filled - position < count) {
      if (position > 0) {
        System.arraycopy(buffer, position, buffer, 0, filled - position);
      }
      discarded += position;
      filled -= position;
      position = 0;
      if (filled == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      }
      if (packed && discarded > MOST_UNPACKED) {
        throw error("the file unpacks to more than the limit of 64 GiB");
      }
      int read = stream.read(buffer, filled, buffer.length - filled);
      if (read < 0) {
        return false;
      }
      filled += read;
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
