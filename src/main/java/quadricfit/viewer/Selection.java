package quadricfit.viewer;

import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.FloatPolygon;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.points.View;

/** Works out which content, and which part of it, the user means. */
public final class Selection {
  private static final int OVAL_CORNERS = 48;
  private static final double[] EVERYWHERE = {-1e6, -1e6, 1e6, -1e6, 1e6, 1e6, -1e6, 1e6};

  public final Placement placement;
  public final Points points;

  /** In data coordinates; null for the whole content. */
  public final @Nullable Region region;

  /** Whether the content has no vertices, so that the points are the surface of its volume. */
  public final boolean ofVolume;

  private Selection(Placement placement, Points points, @Nullable Region region, boolean ofVolume) {
    this.ofVolume = ofVolume;
    this.placement = placement;
    this.points = points;
    this.region = region;
  }

  /** The scene's contents without this plugin's overlays. */
  public static List<Scene.Content> data(Scene scene) {
    return scene.contents().stream()
        .filter(content -> !Overlays.isOverlay(content.name()))
        .collect(Collectors.toList());
  }

  /**
   * The content inside the canvas's ROI: the selected one if it has points there, else the one with
   * most.
   *
   * @param name the content to use, or empty
   * @param useCanvas false to ignore the ROI and the camera
   * @param needsCamera whether a region is wanted even without an ROI
   * @param surfaceOfVolume gives points for a content that has no vertices
   */
  public static Selection of(
      Scene scene,
      String name,
      boolean useCanvas,
      boolean needsCamera,
      Function<Scene.Content, Points> surfaceOfVolume) {
    Roi roi = useCanvas ? scene.roi() : null;
    List<Scene.Content> candidates = candidates(scene, name, content -> true);
    if (roi == null) {
      candidates = Collections.singletonList(one(scene, candidates));
    }
    Scene.Content selected = scene.selected();
    Selection best = null;
    long most = 0;
    for (Scene.Content content : candidates) {
      Placement placement = Placement.on(scene, content);
      Points points = placement.points();
      // Beside other contents, a volume is a backdrop unless it is selected.
      boolean chosen = selected != null && selected.identity().equals(content.identity());
      if (points == null && !chosen && candidates.size() > 1) {
        continue;
      }
      boolean ofVolume = points == null;
      if (points == null) {
        points = surfaceOfVolume.apply(content);
      }
      if (roi == null && !(useCanvas && needsCamera)) {
        return new Selection(placement, points, null, ofVolume);
      }
      Region region =
          Region.of(null, new View(
                  scene.projection(content),
                  roi == null ? Collections.singletonList(EVERYWHERE) : rings(roi))
              .shifted(placement.offset));
      long count = region.select(points, false, at -> new int[0]).length;
      if (count > most || (chosen && count > 0)) {
        best = new Selection(placement, points, region, ofVolume);
        most = chosen ? Long.MAX_VALUE : count;
      }
    }
    if (best == null) {
      throw new QuadricException(
          "The ROI in the 3D Viewer is empty: it contains no points. Draw it around the points to"
              + " fit.");
    }
    return best;
  }

  /** The content whose landmarks are meant. */
  public static Placement withLandmarks(Scene scene, String name) {
    List<Scene.Content> marked = candidates(scene, name, content -> !content.landmarks().isEmpty());
    if (marked.isEmpty()) {
      throw new QuadricException(
          "There are no landmarks in the 3D Viewer. Select a content and click on it with the point"
              + " tool.");
    }
    return Placement.on(scene, one(scene, marked));
  }

  private static List<Scene.Content> candidates(
      Scene scene, String name, Predicate<Scene.Content> test) {
    List<Scene.Content> all = data(scene);
    List<Scene.Content> found =
        all.stream()
            .filter(content -> name.isEmpty() ? content.isVisible() : content.name().equals(name))
            .collect(Collectors.toList());
    if (found.isEmpty()) {
      throw new QuadricException(
          name.isEmpty()
              ? "The 3D Viewer shows nothing to fit."
              : "The 3D Viewer has no content \"" + name + "\". It has: " + names(all) + ".");
    }
    found.removeIf(test.negate());
    return found;
  }

  private static Scene.Content one(Scene scene, List<Scene.Content> candidates) {
    Scene.Content selected = scene.selected();
    for (Scene.Content content : candidates) {
      if (candidates.size() == 1
          || (selected != null && selected.identity().equals(content.identity()))) {
        return content;
      }
    }
    throw new QuadricException(
        "The 3D Viewer shows several contents: "
            + names(candidates)
            + ". Click on one, draw an ROI around it, or name it with content.");
  }

  private static String names(List<Scene.Content> contents) {
    return contents.stream().map(Scene.Content::name).collect(Collectors.joining(", "));
  }

  private static List<double[]> rings(Roi roi) {
    Rectangle2D box = roi.getFloatBounds();
    if (!roi.isArea()) {
      throw new QuadricException(
          "The ROI in the 3D Viewer must be an area: a rectangle, oval, polygon or freehand"
              + " outline.");
    }
    if (roi instanceof PolygonRoi && roi.getState() == Roi.CONSTRUCTING) {
      throw new QuadricException(
          "The polygon in the 3D Viewer is not finished. Draw it again, and close it with a double"
              + " click.");
    }
    List<double[]> rings = new ArrayList<>();
    for (Roi part : roi instanceof ShapeRoi ? ((ShapeRoi) roi).getRois() : new Roi[] {roi}) {
      FloatPolygon polygon = part.getFloatPolygon();
      boolean oval = roi instanceof OvalRoi;
      double[] ring = new double[2 * (oval ? OVAL_CORNERS : polygon.npoints)];
      for (int i = 0; i < ring.length / 2; i++) {
        double angle = 2 * Math.PI * i / OVAL_CORNERS;
        ring[2 * i] =
            Math.rint(
                    10
                        * (oval
                            ? box.getCenterX() + box.getWidth() / 2 * Math.cos(angle)
                            : polygon.xpoints[i]))
                / 10;
        ring[2 * i + 1] =
            Math.rint(
                    10
                        * (oval
                            ? box.getCenterY() + box.getHeight() / 2 * Math.sin(angle)
                            : polygon.ypoints[i]))
                / 10;
      }
      if (ring.length >= 6) {
        rings.add(ring);
      }
    }
    return rings;
  }
}
