package quadricfit.viewer;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.Color;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * Where data lies in a scene: on which content, and how its coordinates relate to that content's
 * local ones.
 */
public final class Placement {
  /** What the plugin remembers about a content that it opened. */
  private static final class Origin {
    final Points points;
    final Vec offset;
    final Map<String, String> keys;

    Origin(Points points, Vec offset, Map<String, String> keys) {
      this.points = points;
      this.offset = offset;
      this.keys = keys;
    }
  }

  private static final Map<Object, Origin> ORIGINS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The viewer draws in floats, so data this many times its own size from zero is moved there. */
  private static final double FAR = 100;

  /** Larger clouds are thinned for display; fits still use every point. */
  static final int MOST_DRAWN = 1_000_000;

  public final Scene scene;
  public final Scene.@Nullable Content content;

  /** Data coordinates are local ones plus this. */
  public final Vec offset;

  private Placement(Scene scene, Scene.@Nullable Content content, Vec offset) {
    this.scene = scene;
    this.content = content;
    this.offset = offset;
  }

  public static Placement on(Scene scene, Scene.Content content) {
    Origin origin = ORIGINS.get(content.identity());
    ImagePlus image = origin == null ? content.image() : null;
    return new Placement(
        scene, content, origin != null ? origin.offset : image == null ? Vec.ZERO : offset(image));
  }

  /** On the image's own content if the scene has that, and otherwise where it would be. */
  public static Placement of(Scene scene, ImagePlus image) {
    for (Scene.Content content : scene.contents()) {
      ImagePlus shown = content.image();
      if (shown != null
          && (content.name().equals(image.getTitle())
              || titleOfOriginal(shown).equals(image.getTitle()))) {
        return new Placement(scene, content, offset(image));
      }
    }
    return new Placement(scene, null, offset(image));
  }

  /** The viewer shows a copy of each frame, with the frame's number added to the title. */
  public static String titleOfOriginal(ImagePlus shown) {
    return shown.getTitle().replaceFirst(" \\(frame \\d+\\)$", "");
  }

  /** On the selected or else the first content, or on none in an empty scene. */
  public static Placement anywhere(Scene scene) {
    Scene.Content selected = scene.selected();
    List<Scene.Content> data = Contents.data(scene);
    return selected != null
        ? on(scene, selected)
        : data.isEmpty() ? new Placement(scene, null, Vec.ZERO) : on(scene, data.get(0));
  }

  /** On the content that was opened with these keys; null if there is none. */
  public static @Nullable Placement find(Scene scene, Map<String, String> keys) {
    for (Scene.Content content : Contents.data(scene)) {
      if (!keys.isEmpty() && on(scene, content).keys().equals(keys)) {
        return on(scene, content);
      }
    }
    return null;
  }

  /**
   * Shows points as a new content, and remembers them at full precision, with the keys that would
   * load them again.
   */
  public static Placement open(Scene scene, Points points, Map<String, String> keys) {
    UnitFrame frame = UnitFrame.of(points.sample(2000));
    Vec offset = Vec.ZERO;
    if (frame.centre.norm() > FAR * frame.unit) {
      // Neighbouring files share one offset, so that they stay in register.
      offset =
          Contents.data(scene).stream()
              .map(content -> on(scene, content).offset)
              .filter(other -> other.distance(frame.centre) < FAR * frame.unit)
              .findFirst()
              .orElse(frame.centre);
    }
    return new Placement(scene, null, offset).addData(points.label(), points, null, keys);
  }

  /** Adds selectable data here: in one colour, or else in its own or shaded. */
  public Placement addData(
      String name, Points points, @Nullable Color color, Map<String, String> keys) {
    Points shown = points.isMesh() ? points : points.sample(MOST_DRAWN);
    Drawing drawing = Drawing.of(shown, color == null ? Shading.of(shown) : i -> color, offset);
    drawing.pickable = true;
    drawing.pointSize = points.size() > 400_000 ? 1 : 2;
    Scene.Content added = scene.add(name, drawing, content);
    ORIGINS.put(added.identity(), new Origin(points, offset, keys));
    return new Placement(scene, added, offset);
  }

  /** The macro keys that load this content's points without a viewer; empty if there are none. */
  public Map<String, String> keys() {
    Origin origin = content == null ? null : ORIGINS.get(content.identity());
    return origin == null ? Collections.emptyMap() : origin.keys;
  }

  /** The content's points in data coordinates; null if it was made from an image. */
  public @Nullable Points points() {
    Origin origin = content == null ? null : ORIGINS.get(content.identity());
    if (content == null || origin != null) {
      return origin == null ? null : origin.points;
    }
    Points local = content.points();
    return local == null ? null : local.withLabel(content.name()).finite();
  }

  /** The content's landmarks in data coordinates. */
  public List<Vec> landmarks() {
    return content == null
        ? Collections.emptyList()
        : content.landmarks().stream().map(offset::plus).collect(Collectors.toList());
  }

  /** ImageJ puts voxel i at (i - origin) × size, but the viewer at i × size + origin. */
  private static Vec offset(ImagePlus image) {
    Calibration c = image.getCalibration();
    return new Vec(
        -c.xOrigin * (1 + c.pixelWidth),
        -c.yOrigin * (1 + c.pixelHeight),
        -c.zOrigin * (1 + c.pixelDepth));
  }
}
