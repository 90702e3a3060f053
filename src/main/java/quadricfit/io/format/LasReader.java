package quadricfit.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import quadricfit.core.QuadricException;
import quadricfit.geometry.Vec;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads the coordinates of ASPRS LAS 1.0 to 1.4, and its compressed forms. */
final class LasReader {
  private static final int OLD_HEADER = 227;
  private static final int NEW_HEADER = 375;

  /** Where a record of each point format has its colour; 0 if it has none. */
  private static final int[] COLOR_AT = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};

  /** The byte of a record that has the withheld flag. */
  private static final int FLAGS_AT = 15;

  static final String WITHHELD = "marked as withheld";

  private LasReader() {}

  static void read(Input input, Reading reading) throws IOException {
    if (!input.head().startsWith("LASF")) {
      throw input.error("a LAS file starts with \"LASF\"");
    }
    ByteBuffer header =
        input.take(OLD_HEADER, ByteOrder.LITTLE_ENDIAN).slice().order(ByteOrder.LITTLE_ENDIAN);
    boolean compressed = (header.get(104) & 0xc0) != 0;
    int format = header.get(104) & 0x3f;
    int colorAt = format < COLOR_AT.length ? COLOR_AT[format] : 0;
    long offset = header.getInt(96) & 0xffffffffL;
    int length = header.getShort(105) & 0xffff;
    long count = header.getInt(107) & 0xffffffffL;
    Vec scale = new Vec(header.getDouble(131), header.getDouble(139), header.getDouble(147));
    Vec origin = new Vec(header.getDouble(155), header.getDouble(163), header.getDouble(171));
    int done = header.get(25) >= 4 ? NEW_HEADER : OLD_HEADER;
    if (done == NEW_HEADER) {
      long wide =
          input
              .take(NEW_HEADER - OLD_HEADER, ByteOrder.LITTLE_ENDIAN)
              .slice()
              .order(ByteOrder.LITTLE_ENDIAN)
              .getLong(247 - OLD_HEADER);
      count = wide == 0 ? count : wide;
    }
    if (offset < done || length <= FLAGS_AT || scale.x * scale.y * scale.z == 0) {
      throw input.error("the header's offset, record length or scale is impossible");
    }
    if (!compressed) {
      input.skip(offset - done);
      input.checkClaim(count, length, "points");
    }
    Records.beginXyz(reading, count);
    boolean colored = colorAt > 0 && colorAt + 6 <= length && reading.colorsAt(3, 4, 5);
    Consumer<double[]> add =
        values -> {
          for (int i = 0; i < 3; i++) {
            values[i] = origin.get(i) + scale.get(i) * values[i];
          }
          reading.add(values);
        };
    if (compressed) {
      unpack(input, count, reading, add);
      return;
    }
    double[] values = new double[6];
    for (long n = 0; n < count; n++) {
      ByteBuffer record = input.take(length, ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < 3; i++) {
        values[i] = record.getInt(record.position() + 4 * i);
        values[3 + i] = colored ? record.getShort(record.position() + colorAt + 2 * i) & 0xffff : 0;
      }
      if ((record.get(record.position() + FLAGS_AT) & (format < 6 ? 0x80 : 0x04)) != 0) {
        reading.skip("point", WITHHELD);
      } else {
        add.accept(values);
      }
    }
  }

  private static void unpack(Input input, long count, Reading reading, Consumer<double[]> add)
      throws IOException {
    if (input.remaining() < 0) {
      throw new QuadricException("this is LAZ within gzip. Unpack the gzip first.");
    }
    try {
      LazReader.read(input.file, count, reading, add);
    } catch (NoClassDefFoundError e) {
      throw new QuadricException(
          "reading LAZ needs laszip4j-0.20.jar beside the plugin. Add it, or unpack the file to"
              + " LAS.",
          e);
    }
  }
}
