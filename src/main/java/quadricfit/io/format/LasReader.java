package quadricfit.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import quadricfit.geometry.Vec;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads the coordinates of uncompressed ASPRS LAS 1.0 to 1.4. */
final class LasReader {
  private static final int OLD_HEADER = 227;
  private static final int NEW_HEADER = 375;

  /** Where a record of each point format has its colour; 0 if it has none. */
  private static final int[] COLOR_AT = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};

  private LasReader() {}

  static void read(Input input, Reading reading) throws IOException {
    if (!input.head().startsWith("LASF")) {
      throw input.error("a LAS file starts with \"LASF\"");
    }
    ByteBuffer header =
        input.take(OLD_HEADER, ByteOrder.LITTLE_ENDIAN).slice().order(ByteOrder.LITTLE_ENDIAN);
    if ((header.get(104) & 0xc0) != 0) {
      throw input.error("this is compressed LAZ. Unpack it to LAS first, for example with laszip");
    }
    int colorAt = header.get(104) < COLOR_AT.length ? COLOR_AT[header.get(104)] : 0;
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
    if (offset < done || length < 12 || scale.x * scale.y * scale.z == 0) {
      throw input.error("the header's offset, record length or scale is impossible");
    }
    input.skip(offset - done);
    input.checkClaim(count, length, "points");
    Records.beginXyz(reading, count);
    boolean colored = colorAt > 0 && colorAt + 6 <= length && reading.colorsAt(3, 4, 5);
    double[] values = new double[6];
    for (long n = 0; n < count; n++) {
      ByteBuffer record = input.take(length, ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < 3; i++) {
        values[i] = origin.get(i) + scale.get(i) * record.getInt(record.position() + 4 * i);
        values[3 + i] = colored ? record.getShort(record.position() + colorAt + 2 * i) & 0xffff : 0;
      }
      reading.add(values);
    }
  }
}
