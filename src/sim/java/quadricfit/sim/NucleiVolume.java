package quadricfit.sim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Solid;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/**
 * Writes an OME-Zarr volume with one nucleus in each cell of a grid. Their 64-bit labels are in no
 * spatial order, and the grid is out of step with the blocks, so nuclei cross faces and corners.
 */
public final class NucleiVolume {
  public static final double VOXEL = 0.5;
  private static final int BLOCK = 64;

  private final int[] cells;
  private final int pitch;
  private final int crop;

  /** So many voxels are missing at the start of z, which cuts the first layer of nuclei. */
  public NucleiVolume(int x, int y, int z, int pitch, int crop) {
    cells = new int[] {x, y, z};
    this.pitch = pitch;
    this.crop = crop;
  }

  public int count() {
    return cells[0] * cells[1] * cells[2];
  }

  public long voxels() {
    return (long) side(0) * side(1) * side(2);
  }

  public static long label(int nucleus) {
    return (nucleus + 1) * 0x9e3779b97f4a7c15L;
  }

  /** In voxels. */
  public Surface truth(int nucleus) {
    Sim sim = new Sim(label(nucleus));
    Vec cell =
        new Vec(nucleus % cells[0], nucleus / cells[0] % cells[1], nucleus / cells[0] / cells[1]);
    return new Surface(
        Shape.ELLIPSOID,
        sim.pose()
            .at(
                cell.plus(new Vec(0.5, 0.5, 0.5))
                    .times(pitch)
                    .minus(new Vec(0.5, 0.5, 0.5 + crop))),
        pitch * sim.uniform(0.38, 0.46),
        pitch * sim.uniform(0.29, 0.37),
        pitch * sim.uniform(0.21, 0.28));
  }

  public Path write(Path store) throws IOException {
    Files.createDirectories(store.resolve("0"));
    Files.writeString(store.resolve(".zgroup"), "{\"zarr_format\": 2}");
    String axes =
        Stream.of("z", "y", "x")
            .map("{'name': '%s', 'type': 'space', 'unit': 'micrometer'}"::formatted)
            .collect(Collectors.joining(","));
    Files.writeString(
        store.resolve(".zattrs"),
        """
        {'multiscales': [{'version': '0.4', 'axes': [%s], 'datasets': [{'path': '0',
          'coordinateTransformations': [{'type': 'scale', 'scale': [%2$s, %2$s, %2$s]}]}]}]}
        """
            .formatted(axes, VOXEL)
            .replace('\'', '"'));
    Files.writeString(
        store.resolve("0/.zarray"),
        """
        {'zarr_format': 2, 'shape': [%s, %s, %s], 'chunks': [%4$s, %4$s, %4$s], 'dtype': '<u8',
          'fill_value': 0, 'order': 'C', 'filters': null, 'compressor': {'id': 'zlib', 'level': 1}}
        """
            .formatted(side(2), side(1), side(0), BLOCK)
            .replace('\'', '"'));
    int[] blocks = IntStream.range(0, 3).map(axis -> (side(axis) - 1) / BLOCK + 1).toArray();
    IntStream.range(0, blocks[0] * blocks[1] * blocks[2])
        .parallel()
        .forEach(
            i ->
                writeBlock(
                    store,
                    new int[] {
                      i % blocks[0], i / blocks[0] % blocks[1], i / blocks[0] / blocks[1]
                    }));
    return store;
  }

  private int side(int axis) {
    return cells[axis] * pitch - (axis == 2 ? crop : 0);
  }

  private void writeBlock(Path store, int[] block) {
    ByteBuffer values =
        ByteBuffer.allocate(8 * BLOCK * BLOCK * BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    Map<Integer, Solid> solids = new HashMap<>();
    int left = BLOCK * block[0];
    int right = Math.min(side(0), left + BLOCK);
    for (int row = 0; row < BLOCK * BLOCK; row++) {
      int y = BLOCK * block[1] + row % BLOCK;
      int z = BLOCK * block[2] + row / BLOCK;
      for (int cell = left / pitch; cell * pitch < right && y < side(1) && z < side(2); cell++) {
        int nucleus = ((z + crop) / pitch * cells[1] + y / pitch) * cells[0] + cell;
        double[] span = solids.computeIfAbsent(nucleus, n -> new Solid(truth(n))).row(y, z);
        for (int x = Math.max(left, (int) Math.ceil(span[0])); x <= span[1] && x < right; x++) {
          values.putLong(8 * (row * BLOCK + x - left), label(nucleus));
        }
      }
    }
    Deflater deflater = new Deflater(1);
    try (var file =
        new DeflaterOutputStream(
            Files.newOutputStream(store.resolve("0/" + block[2] + "." + block[1] + "." + block[0])),
            deflater,
            1 << 16)) {
      file.write(values.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
  }
}
