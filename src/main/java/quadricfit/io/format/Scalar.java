package quadricfit.io.format;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import quadricfit.io.Input;

/** The number types of binary formats. */
enum Scalar {
  INT8(1, "char I1"),
  UINT8(1, "uchar bool U1"),
  INT16(2, "short I2"),
  UINT16(2, "ushort U2"),
  INT32(4, "int I4"),
  UINT32(4, "uint U4"),
  INT64(8, "I8"),
  UINT64(8, "U8"),
  FLOAT32(4, "float F4"),
  FLOAT64(8, "double F8");

  final int bytes;
  private final String aliases;

  Scalar(int bytes, String aliases) {
    this.bytes = bytes;
    this.aliases = aliases;
  }

  /** By its name in PLY, or its type letter and size in PCD. */
  static Scalar named(Input input, String name) {
    for (Scalar type : values()) {
      if (type.name().equalsIgnoreCase(name)
          || Arrays.asList(type.aliases.split(" ", -1)).contains(name)) {
        return type;
      }
    }
    throw input.error("\"" + name + "\" is not a number type");
  }

  double read(ByteBuffer buffer) {
    switch (this) {
      case INT8:
        return buffer.get();
      case UINT8:
        return buffer.get() & 0xff;
      case INT16:
        return buffer.getShort();
      case UINT16:
        return buffer.getShort() & 0xffff;
      case INT32:
        return buffer.getInt();
      case UINT32:
        return (double) (buffer.getInt() & 0xffffffffL);
      case FLOAT32:
        return buffer.getFloat();
      case FLOAT64:
        return buffer.getDouble();
      default:
        return (double) buffer.getLong();
    }
  }

  /** Reads one field of many records, a stride apart, into every so many places of an array. */
  void readAll(
      ByteBuffer buffer, int first, int stride, int count, double[] target, int place, int width) {
    for (int n = 0; n < count; n++) {
      int at = first + n * stride;
      if (this == FLOAT32) {
        target[place + n * width] = buffer.getFloat(at);
      } else if (this == FLOAT64) {
        target[place + n * width] = buffer.getDouble(at);
      } else {
        // Through Buffer, since Java 8 has no other such method.
        ((Buffer) buffer).position(at);
        target[place + n * width] = read(buffer);
      }
    }
  }
}
