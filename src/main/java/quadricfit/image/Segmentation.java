package quadricfit.image;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.points.Points;

/** What counts as an object in an image. Immutable. */
public final class Segmentation {
  /** Neighbours within objects mostly have the same value; in a grey image they seldom do. */
  private static final double GREY_SHARE = 0.4;

  /**
   * Labels change in one step. Even without noise, a blurred edge takes several in one direction.
   */
  private static final double RAMP_SHARE = 0.4;

  private static final int PROBED_PLANES = 5;

  /** A few tiny labels that touch can give this many changes. */
  private static final int FEW_CHANGES = 20;

  /** What an image's values are. */
  enum Content {
    MASK,
    LABELS,
    GREY
  }

  double lower = Double.NaN;
  double upper = Double.POSITIVE_INFINITY;
  boolean touching = true;
  IntPredicate within = pixel -> true;
  String objects = "auto";
  private boolean automatic;
  private double smooth;
  private double minSize;
  private String surface = "";
  private @Nullable Refinement refinement;

  /**
   * Objects are the connected voxels from this value to that; their surfaces get sub-voxel
   * positions.
   */
  public Segmentation threshold(double low, double high) {
    if (!(low <= high)) {
      throw new QuadricException(
          "threshold needs a lower value, and optionally an upper one above it.");
    }
    return changed(
        copy -> {
          copy.lower = low;
          copy.upper = high;
          copy.automatic = false;
        });
  }

  /** Objects are the connected voxels above Otsu's threshold for the whole stack. */
  public Segmentation autoThreshold() {
    return changed(copy -> copy.automatic = true);
  }

  /** Blurs the image before the threshold, by a Gaussian of this calibrated sigma; 0 for none. */
  public Segmentation smooth(double sigma) {
    return changed(copy -> copy.smooth = sigma == 0 ? 0 : Text.positive("smooth", sigma));
  }

  /** Objects below this calibrated volume, or area in 2D, get no row. */
  public Segmentation minSize(double size) {
    return changed(copy -> copy.minSize = size == 0 ? 0 : Text.positive("min_size", size));
  }

  /** Of an object with cavities: "outer", "inner", "middle" or "all". */
  public Segmentation surface(String kind) {
    return changed(
        copy ->
            copy.surface =
                Text.choice("surface", kind, Arrays.asList("outer", "inner", "middle", "all")));
  }

  /** Moves each fit onto the grey values. */
  public Segmentation refine(Refinement value) {
    return changed(copy -> copy.refinement = value);
  }

  public @Nullable Refinement refinement() {
    return refinement;
  }

  /** The surface that was chosen, or else the given one. */
  public String surfaceOr(String fallback) {
    return surface.isEmpty() ? fallback : surface;
  }

  public boolean isLargeEnough(ImageObject object) {
    return object.voxels.size() >= minSize;
  }

  /** The values that are thresholded. */
  Volume prepared(Volume volume) {
    if (smooth > 0 && !automatic && !isThresholded()) {
      throw new QuadricException(
          "smooth blurs the image before a threshold, so give one, or threshold=auto.");
    }
    return smooth > 0 ? Smoothing.of(volume, smooth) : volume;
  }

  Segmentation resolved(Volume volume) {
    return automatic ? threshold(Otsu.threshold(volume), Double.POSITIVE_INFINITY) : this;
  }

  /** Whether faces between two labels count as surface. */
  public Segmentation touching(boolean value) {
    return changed(copy -> copy.touching = value);
  }

  /** "labels", "mask", or "auto": an image with one value besides 0 is a mask. */
  public Segmentation objects(String kind) {
    return changed(
        copy ->
            copy.objects = Text.choice("objects", kind, Arrays.asList("auto", "labels", "mask")));
  }

  /** Keeps only faces between pixels, given as y × width + x, that both pass the test. */
  public Segmentation within(IntPredicate test) {
    return changed(copy -> copy.within = test);
  }

  boolean isThresholded() {
    return !Double.isNaN(lower);
  }

  /** Whether objects are connected components. Refuses a grey image that has no threshold. */
  boolean isMask(Volume volume) {
    if (isThresholded() || !objects.equals("auto")) {
      return isThresholded() || objects.equals("mask");
    }
    Content content = contentOf(volume);
    if (content == Content.GREY) {
      throw new QuadricException(
          "This looks like a grey image, not labels or a mask. Set a threshold, such as"
              + " threshold=auto, or say objects=labels.");
    }
    return content == Content.MASK;
  }

  static Content contentOf(Volume volume) {
    double[] plane = new double[volume.width * volume.height];
    double only = 0;
    boolean several = false;
    long pairs = 0;
    long changes = 0;
    long edges = 0;
    long ramps = 0;
    int[] probes = Points.sampleIndices(volume.depth, PROBED_PLANES);
    // The probes settle most label images; only a mask has to be read to the end.
    for (int n = 0; n < probes.length || (!several && n < probes.length + volume.depth); n++) {
      volume.read(n < probes.length ? probes[n] : n - probes.length, plane);
      for (int i = 0; i < plane.length; i++) {
        double value = plane[i];
        if (value == 0 || Double.isNaN(value)) {
          continue;
        }
        several |= only != 0 && value != only;
        only = value;
        if (i > 0 && plane[i - 1] != 0) {
          pairs++;
          changes += plane[i - 1] != value ? 1 : 0;
        }
        if (i > 1 && plane[i - 1] != value) {
          edges++;
          ramps += (value - plane[i - 1]) * (plane[i - 1] - plane[i - 2]) > 0 ? 1 : 0;
        }
      }
    }
    boolean grey =
        (changes > GREY_SHARE * pairs && changes > FEW_CHANGES)
            || (ramps > RAMP_SHARE * edges && ramps > FEW_CHANGES);
    return grey ? Content.GREY : several ? Content.LABELS : Content.MASK;
  }

  /** Whether the image has at most two values; a grey image answers within its first plane. */
  static boolean isTwoValued(Volume volume) {
    double[] plane = new double[volume.width * volume.height];
    Set<Double> values = new HashSet<>();
    for (int z = 0; z < volume.depth && values.size() <= 2; z++) {
      volume.read(z, plane);
      for (int i = 0; i < plane.length && values.size() <= 2; i++) {
        if (i == 0 || plane[i] != plane[i - 1]) {
          values.add(plane[i]);
        }
      }
    }
    return values.size() <= 2;
  }

  private Segmentation changed(Consumer<Segmentation> change) {
    Segmentation copy = new Segmentation();
    copy.lower = lower;
    copy.upper = upper;
    copy.touching = touching;
    copy.within = within;
    copy.objects = objects;
    copy.automatic = automatic;
    copy.smooth = smooth;
    copy.minSize = minSize;
    copy.surface = surface;
    copy.refinement = refinement;
    change.accept(copy);
    return copy;
  }
}
