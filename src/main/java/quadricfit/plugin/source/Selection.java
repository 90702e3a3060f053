package quadricfit.plugin.source;

import ij.gui.Roi;
import org.jspecify.annotations.Nullable;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Region;
import quadricfit.viewer.Contents;
import quadricfit.viewer.Gesture;
import quadricfit.viewer.Scene;

/** A part of one content of a 3D Viewer. Immutable. */
public final class Selection {
  /** What is lit up in a viewer while the panel or a dialog is open. */
  private static volatile @Nullable Selection standing;

  public final Scene scene;
  public final Scene.Content content;

  /** In data coordinates. */
  public final Region region;

  /** The canvas's ROI that it has taken account of. */
  private final String outline;

  public Selection(Scene scene, Scene.Content content, Region region) {
    this(scene, content, region, "");
  }

  private Selection(Scene scene, Scene.Content content, Region region, String outline) {
    this.scene = scene;
    this.content = content;
    this.region = region;
    this.outline = outline;
  }

  /**
   * The same, to stand in place of an ROI with this signature, wherever the view has turned since.
   */
  public Selection standingFor(String signature) {
    return new Selection(scene, content, region, signature);
  }

  public static @Nullable Selection standing() {
    return standing;
  }

  public static void stand(@Nullable Selection selection) {
    standing = selection;
  }

  /**
   * What the user has selected: the standing selection, or else the ROI, or else a whole content.
   */
  static Selection current(Scene scene, Settings settings, Selector selector) {
    Selection kept = standing;
    Roi roi = scene.roi();
    String name = settings.text("content");
    if (kept != null
        && kept.scene.equals(scene)
        && kept.content.exists()
        && (name.isEmpty() || name.equals(kept.content.name()))
        && (roi == null
            || roi.getState() != Roi.NORMAL
            || Gesture.signature(roi).equals(kept.outline))) {
      return kept;
    }
    if (roi == null) {
      return new Selection(scene, Contents.named(scene, name), Region.ALL);
    }
    scene.settle();
    return selector.select(Gesture.outline(scene, roi));
  }
}
