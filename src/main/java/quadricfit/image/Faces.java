package quadricfit.image;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import quadricfit.core.Doubles;
import quadricfit.core.Matrices;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * Collects each object's surface points: the midpoints of the faces between its voxels and others.
 * Faces on the image's border are no part of an object's surface, and are left out.
 */
public final class Faces {
  /** What to say of an image without objects. */
  public static final String EMPTY =
      "The image has no objects with a surface: it is empty, or wholly within the threshold, or"
          + " they are outside the ROI.";

  private static final int RECENT = 4096;

  /** What has been seen of one object: x, y, z of each face, and the runs of a {@link Body}. */
  private static final class Found {
    final Doubles faces = new Doubles();
    final Doubles runs = new Doubles();

    Found with(Found more) {
      faces.addAll(more.faces);
      runs.addAll(more.runs);
      return this;
    }
  }

  private final Volume volume;
  private final boolean masked;
  private final boolean twoValued;
  private final Segmentation rule;
  private final Map<Double, Found> byObject = new HashMap<>();

  /** The lists of recent labels, by their lowest bits: far quicker than the map. */
  private final double[] recentIds = new double[RECENT];

  private final Found[] recentObjects = new Found[RECENT];
  private double[] ids;
  private double[] idsBefore;
  private double[] grey;
  private double[] greyBefore;

  private Faces(Volume volume, Segmentation rule) {
    masked = rule.isMask(volume);
    twoValued = rule.isThresholded() && Segmentation.isTwoValued(volume);
    this.volume = volume;
    this.rule = rule;
    int size = volume.width * volume.height;
    ids = new double[size];
    idsBefore = new double[size];
    grey = new double[rule.isThresholded() ? size : 0];
    greyBefore = grey.clone();
  }

  /**
   * The surface of each object that is large enough, by the rule; all its faces unless that says
   * otherwise.
   */
  public static List<Points> of(Volume volume, Segmentation rule, Progress progress) {
    return objects(volume, rule, progress).stream()
        .filter(rule::isLargeEnough)
        .map(object -> object.with(rule.surfaceOr("all")).surface)
        .collect(Collectors.toList());
  }

  /**
   * The objects with all their faces, in the order of their labels. A mask's are numbered from 1,
   * without those that are too small.
   */
  public static List<ImageObject> objects(Volume raw, Segmentation given, Progress progress) {
    Volume volume = given.prepared(raw);
    Segmentation rule = given.resolved(volume);
    Faces faces = new Faces(volume, rule);
    Components components = faces.masked ? new Components(volume.width) : null;
    for (int z = 0; z < volume.depth; z++) {
      progress.report((double) z / volume.depth);
      faces.load(z);
      if (components != null) {
        components.number(faces.ids, faces.idsBefore);
      }
      faces.scan(z);
    }
    SortedMap<Double, Found> objects = new TreeMap<>();
    new TreeMap<>(faces.byObject)
        .forEach(
            (id, found) ->
                objects.merge(
                    components == null ? id : components.root(id.intValue()), found, Found::with));
    List<ImageObject> result =
        objects.values().parallelStream()
            .map(
                found -> {
                  Body body =
                      new Body(
                          raw,
                          Arrays.stream(found.runs.drain())
                              .mapToInt(value -> (int) value)
                              .toArray());
                  return new ImageObject(body, body, points(volume, found.faces));
                })
            .collect(Collectors.toList());
    int index = 0;
    int number = 0;
    for (double id : objects.keySet()) {
      ImageObject object = result.get(index);
      number += rule.isLargeEnough(object) ? 1 : 0;
      result.set(
          index++,
          new ImageObject(
              object.voxels,
              object.solid,
              object.surface.withLabel(components != null ? String.valueOf(number) : label(id))));
    }
    return result;
  }

  /** The surface of everything in the image as one point set. */
  public static Points all(Volume volume, Segmentation rule, Progress progress) {
    Doubles all = new Doubles();
    List<Points> objects = of(volume, rule.touching(false), progress);
    for (Points object : objects) {
      for (Vec p : object) {
        for (double value : p.toArray()) {
          all.add(value);
        }
      }
    }
    if (all.size() == 0) {
      throw new QuadricException(EMPTY);
    }
    return points(volume, all)
        .withNote(
            objects.stream()
                .map(Points::note)
                .filter(note -> !note.isEmpty())
                .findFirst()
                .orElse(""));
  }

  /** Whether the image needs a threshold, being neither labels nor a mask. */
  public static boolean isGrey(Volume volume) {
    return Segmentation.contentOf(volume) == Segmentation.Content.GREY;
  }

  /** The threshold that {@link Segmentation#autoThreshold} would find. */
  public static double automaticThreshold(Volume volume, Segmentation rule) {
    return Otsu.threshold(rule.autoThreshold().prepared(volume));
  }

  private static String label(double id) {
    return id == Math.rint(id) || id != (float) id ? Text.exact(id) : Float.toString((float) id);
  }

  private void load(int z) {
    double[] spare = idsBefore;
    idsBefore = ids;
    ids = spare;
    if (rule.isThresholded()) {
      spare = greyBefore;
      greyBefore = grey;
      grey = spare;
      volume.read(z, grey);
      for (int i = 0; i < ids.length; i++) {
        ids[i] = grey[i] >= rule.lower && grey[i] <= rule.upper ? 1 : 0;
      }
    } else {
      volume.read(z, ids);
      for (int i = 0; i < ids.length; i++) {
        if (Double.isNaN(ids[i])) {
          ids[i] = 0;
        }
      }
    }
  }

  private void scan(int z) {
    int width = volume.width;
    for (int y = 0; y < volume.height; y++) {
      int start = 0;
      for (int x = 0, i = y * width; x < width; x++, i++) {
        double id = ids[i];
        if (x > 0 && id != ids[i - 1]) {
          face(x, y, z, 0, i - 1, ids[i - 1]);
          run(ids[i - 1], start, x, y, z);
          start = x;
        }
        if (y > 0 && id != ids[i - width]) {
          face(x, y, z, 1, i - width, ids[i - width]);
        }
        if (z > 0 && id != idsBefore[i]) {
          face(x, y, z, 2, i, idsBefore[i]);
        }
      }
      run(ids[(y + 1) * width - 1], start, width, y, z);
    }
  }

  private void run(double id, int from, int to, int y, int z) {
    if (id != 0) {
      Doubles runs = objectOf(id).runs;
      runs.add(from);
      runs.add(to);
      runs.add(y);
      runs.add(z);
    }
  }

  /** The face between a voxel and the one before it along an axis. */
  private void face(int x, int y, int z, int axis, int otherPixel, double other) {
    int pixel = y * volume.width + x;
    double own = ids[pixel];
    if (!rule.within.test(pixel) || !rule.within.test(otherPixel)) {
      return;
    }
    double back =
        grey.length == 0 ? 0.5 : crossing(grey[pixel], (axis == 2 ? greyBefore : grey)[otherPixel]);
    boolean counts = own == 0 || other == 0 || (rule.touching && !masked);
    for (int side = 0; side < 2; side++) {
      double id = side == 0 ? own : other;
      if (id == 0) {
        continue;
      }
      Doubles list = objectOf(id).faces;
      if (counts) {
        list.add(volume.origin.x + volume.voxel.x * (axis == 0 ? x - back : x));
        list.add(volume.origin.y + volume.voxel.y * (axis == 1 ? y - back : y));
        list.add(volume.origin.z + volume.voxel.z * (axis == 2 ? z - back : z));
      }
    }
  }

  /** How far from the first voxel towards the second the grey values cross the threshold. */
  private double crossing(double first, double second) {
    double level = Math.min(first, second) < rule.lower ? rule.lower : rule.upper;
    double share = (level - first) / (second - first);
    // A threshold on a two-valued image says nothing about where between the voxels the edge is.
    return twoValued || !(share >= 0 && share <= 1) ? 0.5 : share;
  }

  private Found objectOf(double id) {
    int slot = (int) ((long) id & (RECENT - 1));
    if (recentIds[slot] != id) {
      recentIds[slot] = id;
      recentObjects[slot] = byObject.computeIfAbsent(id, key -> new Found());
    }
    return recentObjects[slot];
  }

  private static Points points(Volume volume, Doubles list) {
    double[] packed = list.drain();
    double[][] xyz = Matrices.zeros(3, packed.length / 3);
    for (int i = 0; i < packed.length; i++) {
      xyz[i % 3][i / 3] = packed[i];
    }
    Vec voxel = volume.voxel;
    return Points.wrap(xyz[0], xyz[1], xyz[2])
        .withUnit(volume.unit)
        .withRelativeSigmas(
            volume.isFlat() ? new Vec(voxel.x, voxel.y, Math.sqrt(voxel.x * voxel.y)) : voxel);
  }
}
