package quadricfit.image;

import java.util.function.IntFunction;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.geometry.Vec;

/** A stack that is read one plane at a time, so that it need never be in memory whole. */
public final class Volume {
  final int width;
  final int height;
  final int depth;
  final Vec voxel;
  final Vec origin;
  final String unit;

  private final IntFunction<? extends RandomAccessibleInterval<? extends RealType<?>>> planes;

  /**
   * Describes a stack. The centre of voxel i lies at origin + i × voxel.
   *
   * @param planes for each z, an image whose first two dimensions are the plane; a third one is set
   *     to z
   */
  public Volume(
      int width,
      int height,
      int depth,
      IntFunction<? extends RandomAccessibleInterval<? extends RealType<?>>> planes,
      Vec voxel,
      Vec origin,
      String unit) {
    for (double side : voxel.toArray()) {
      Text.positive("The voxel size", side);
    }
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.planes = planes;
    this.voxel = voxel;
    this.origin = origin;
    this.unit = unit;
  }

  /** Any 2D or 3D ImgLib2 image; its own minimum is honoured. */
  public static Volume of(
      RandomAccessibleInterval<? extends RealType<?>> image, Vec voxel, String unit) {
    int dimensions = image.numDimensions();
    if (dimensions != 2 && dimensions != 3) {
      throw new QuadricException(
          "The image must have 2 or 3 dimensions, not "
              + dimensions
              + ". Take one channel and frame.");
    }
    Vec first =
        new Vec(
            (double) image.min(0),
            (double) image.min(1),
            dimensions == 3 ? (double) image.min(2) : 0);
    return new Volume(
        Math.toIntExact(image.dimension(0)),
        Math.toIntExact(image.dimension(1)),
        dimensions == 3 ? Math.toIntExact(image.dimension(2)) : 1,
        z -> image,
        voxel,
        first.times(voxel),
        unit);
  }

  public boolean isFlat() {
    return depth == 1;
  }

  public Vec voxel() {
    return voxel;
  }

  public Vec origin() {
    return origin;
  }

  /** The outer corners of the first and of the last voxel. */
  public Vec low() {
    return origin.plus(-0.5, voxel);
  }

  public Vec high() {
    return low().plus(new Vec(width, height, depth).times(voxel));
  }

  /** Another image of the same size, in this one's calibration. */
  public Volume calibrate(Volume other) {
    if (other.width != width || other.height != height || other.depth != depth) {
      throw new QuadricException(
          "refine_image has "
              + other.size()
              + " voxels, but the segmented image has "
              + size()
              + ". They must be the same size.");
    }
    return withPlanes(other.planes);
  }

  private String size() {
    return width + " x " + height + " x " + depth;
  }

  Volume withPlanes(IntFunction<? extends RandomAccessibleInterval<? extends RealType<?>>> others) {
    return new Volume(width, height, depth, others, voxel, origin, unit);
  }

  /** A position in voxels. */
  Vec index(Vec point) {
    return point.minus(origin).times(new Vec(1 / voxel.x, 1 / voxel.y, 1 / voxel.z));
  }

  /**
   * Copies a block's values, from its first voxel and its size. Virtual stacks allow one reader at
   * a time.
   */
  synchronized float[] block(int[] first, int[] size) {
    float[] values = new float[Math.multiplyExact(size[0], Math.multiplyExact(size[1], size[2]))];
    for (int z = 0, i = 0; z < size[2]; z++) {
      RandomAccessibleInterval<? extends RealType<?>> image = planes.apply(first[2] + z);
      RandomAccess<? extends RealType<?>> access = plane(image, first[2] + z);
      for (int y = 0; y < size[1]; y++) {
        access.setPosition(image.min(0) + first[0], 0);
        access.setPosition(image.min(1) + first[1] + y, 1);
        for (int x = 0; x < size[0]; x++) {
          values[i++] = access.get().getRealFloat();
          access.fwd(0);
        }
      }
    }
    return values;
  }

  private static RandomAccess<? extends RealType<?>> plane(
      RandomAccessibleInterval<? extends RealType<?>> image, int z) {
    RandomAccess<? extends RealType<?>> access = image.randomAccess();
    if (image.numDimensions() > 2) {
      access.setPosition(image.min(2) + z, 2);
    }
    return access;
  }

  /** Copies one plane's values, row by row. */
  void read(int z, double[] target) {
    RandomAccessibleInterval<? extends RealType<?>> image = planes.apply(z);
    RandomAccess<? extends RealType<?>> access = plane(image, z);
    for (int y = 0; y < height; y++) {
      access.setPosition(image.min(0), 0);
      access.setPosition(image.min(1) + y, 1);
      for (int i = y * width; i < (y + 1) * width; i++) {
        target[i] = access.get().getRealDouble();
        access.fwd(0);
      }
    }
  }
}
