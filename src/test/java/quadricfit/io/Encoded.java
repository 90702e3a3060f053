package quadricfit.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import quadricfit.geometry.Vec;

/** Writes a mesh in every format, from each one's specification. */
enum Encoded {
  CSV,
  PTS,
  PTX,
  PLY_TEXT,
  PLY_LITTLE,
  PLY_BIG,
  OBJ,
  OFF,
  STL_TEXT,
  STL_BINARY,
  PCD_TEXT,
  PCD_BINARY,
  PCD_COMPRESSED,
  LAS,
  LAS_14,
  POINTS;

  String extension() {
    return name().replaceAll("_.*", "");
  }

  boolean hasFaces() {
    return name().matches("PLY.*|OBJ|OFF|STL.*");
  }

  /**
   * Coordinates in 1/64ths, which every format holds exactly. Each three points form a triangle.
   */
  static List<Vec> points(Random random) {
    return Stream.generate(
            () ->
                Vec.at(
                    random.ints(3, -6000, 6000).mapToDouble(i -> (2 * i + 1) / 64.0).toArray(), 0))
        .limit(3 * (2 + random.nextInt(20)))
        .toList();
  }

  byte[] write(List<Vec> points) {
    int n = points.size();
    ByteBuffer out =
        ByteBuffer.allocate(1 << 16)
            .order(this == PLY_BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Consumer<String> text = part -> out.put(part.getBytes(StandardCharsets.UTF_8));
    Consumer<String> rows =
        format ->
            points.forEach(p -> text.accept(String.format(Locale.ROOT, format, p.x, p.y, p.z)));
    Consumer<String> faces =
        format ->
            IntStream.range(0, n / 3)
                .forEach(
                    t ->
                        text.accept(
                            String.format(
                                Locale.ROOT,
                                format,
                                3 * t,
                                3 * t + 1,
                                3 * t + 2,
                                3 * t - n,
                                3 * t - n + 1,
                                3 * t + 3)));
    String pcd =
        "# .PCD v0.7\n"
            + "VERSION 0.7\n"
            + "FIELDS _ x y z\n"
            + "SIZE 1 4 4 8\n"
            + "TYPE U F F F\n"
            + "COUNT 2 1 1 1\n"
            + "WIDTH "
            + n
            + "\nHEIGHT 1\nPOINTS "
            + n
            + "\nDATA ";
    String ply =
        "ply\nformat %s 1.0\ncomment x\nelement face "
            + n / 3
            + "\nproperty list uchar int vertex_indices\nelement vertex "
            + n
            + "\n"
            + "property float z\n"
            + "property uchar red\n"
            + "property double x\n"
            + "property float y\n"
            + "end_header\n";
    switch (this) {
      case CSV -> text.andThen(unused -> rows.accept("%s,%s,%s\n")).accept("x,y,z\n");
      case PTS ->
          text.andThen(unused -> rows.accept("%s %s %s -1035 97 59 38\r\n")).accept(n + "\r\n");
      case PTX -> {
        text.accept(
            n + "\n1\n10 0 0\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 0 0 1\n");
        points.forEach(p -> text.accept(p.y + " " + (10 - p.x) + " " + p.z + " 0.5\n"));
      }
      case PLY_TEXT ->
          text.andThen(unused -> faces.accept("3 %d %d %d\n"))
              .andThen(unused -> rows.accept("%3$s 255 %1$s %2$s\n"))
              .accept(String.format(ply, "ascii"));
      case PLY_LITTLE, PLY_BIG -> {
        text.accept(
            String.format(ply, this == PLY_BIG ? "binary_big_endian" : "binary_little_endian"));
        for (int i = 0; i < n; i += 3) {
          out.put((byte) 3).putInt(i).putInt(i + 1).putInt(i + 2);
        }
        points.forEach(
            p -> out.putFloat((float) p.z).put((byte) 200).putDouble(p.x).putFloat((float) p.y));
      }
      case OBJ ->
          rows.andThen(unused -> faces.accept("f %4$d/1/1 %5$d//1 \\\n %6$d\n"))
              .accept("v %s %s %s\nvn 0 0 1\n");
      case OFF ->
          text.andThen(unused -> rows.accept("%s %s %s 1 0 0 1\n"))
              .andThen(unused -> faces.accept("3 %d %d %d 255 0 0\n"))
              .accept("COFF\n# comment\n" + n + " " + n / 3 + " 0\n");
      case STL_TEXT -> {
        text.accept("solid vertex part\n");
        for (int i = 0; i < n; i++) {
          text.accept(
              (i % 3 == 0 ? "facet normal 0 0 0\n outer loop\n" : "")
                  + "vertex "
                  + points.get(i).toString().replace(',', ' ')
                  + "\n"
                  + (i % 3 == 2 ? "endloop\nendfacet\n" : ""));
        }
        text.accept("endsolid\n");
      }
      case STL_BINARY -> {
        text.accept(String.format("%-80s", "solid but binary"));
        out.putInt(n / 3);
        for (int i = 0; i < n; i++) {
          out.put(new byte[i % 3 == 0 ? 12 : 0])
              .putFloat((float) points.get(i).x)
              .putFloat((float) points.get(i).y)
              .putFloat((float) points.get(i).z)
              .put(new byte[i % 3 == 2 ? 2 : 0]);
        }
      }
      case PCD_TEXT ->
          text.andThen(unused -> rows.accept("0 0 %s %s %s\n")).accept(pcd + "ascii\n");
      case PCD_BINARY ->
          text.andThen(
                  unused ->
                      points.forEach(
                          p ->
                              out.putShort((short) 0)
                                  .putFloat((float) p.x)
                                  .putFloat((float) p.y)
                                  .putDouble(p.z)))
              .accept(pcd + "binary\n");
      case PCD_COMPRESSED ->
          compress(points, out.put((pcd + "binary_compressed\n").getBytes(StandardCharsets.UTF_8)));
      case LAS, LAS_14 -> writeLas(points, out.put("LASF".getBytes(StandardCharsets.UTF_8)));
      default -> rows.accept("\"tip: left [1]\": [ %s, %s, %s ]\n\"unset\":\n");
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private void writeLas(List<Vec> points, ByteBuffer out) {
    out.put(24, (byte) 1)
        .put(25, (byte) (this == LAS ? 2 : 4))
        .putInt(96, 400)
        .putShort(105, (short) 30);
    out.putInt(107, this == LAS ? points.size() : 0).putLong(247, this == LAS ? 0 : points.size());
    out.putDouble(131, 1 / 64.0)
        .putDouble(139, 1 / 64.0)
        .putDouble(147, 1 / 128.0)
        .putDouble(155, 100)
        .position(400);
    points.forEach(
        p ->
            out.putInt((int) (64 * (p.x - 100)))
                .putInt((int) (64 * p.y))
                .putInt((int) (128 * p.z))
                .put(new byte[18]));
  }

  /** LZF: the padding field is two zeros and then back references to them; the rest is literal. */
  private static void compress(List<Vec> points, ByteBuffer out) {
    int start = out.putInt(0).putInt(18 * points.size()).position();
    out.put(new byte[] {1, 0, 0});
    for (int left = points.size() - 1; left > 0; left -= 2) {
      out.put(left == 1 ? new byte[] {1, 0, 0} : new byte[] {2 << 5, 0});
    }
    points.forEach(p -> out.put((byte) 3).putFloat((float) p.x));
    points.forEach(p -> out.put((byte) 3).putFloat((float) p.y));
    points.forEach(p -> out.put((byte) 7).putDouble(p.z));
    out.putInt(start - 8, out.position() - start);
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(bytes)) {
      stream.write(plain);
    }
    return bytes.toByteArray();
  }
}
