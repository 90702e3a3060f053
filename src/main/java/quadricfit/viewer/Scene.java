package quadricfit.viewer;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;
import quadricfit.points.Region;

/** A 3D Viewer window, as far as this plugin needs one. */
public interface Scene {
  /** What is shown at the current time point, in name order. */
  List<Content> contents();

  @Nullable Content selected();

  /** The ROI on the canvas, if any. */
  @Nullable Roi roi();

  /** The matrix of a {@link Region}, for a content's local coordinates. */
  double[] projection(Content content);

  /**
   * Adds a drawing under a free name like the given one. Over a content, it takes that one's
   * transform and leaves the view alone.
   */
  Content add(String name, Drawing drawing, @Nullable Content over);

  /** Removes every content whose name passes the test. */
  void remove(Predicate<String> name);

  /** One object in a scene. All coordinates are its local ones. */
  interface Content {
    String name();

    boolean isVisible();

    /** Its vertices and triangles; null for a volume or orthoslices. */
    @Nullable Points points();

    /** The image that it was made from, at the current time point. */
    @Nullable ImagePlus image();

    int threshold();

    /** The factor by which its image was shrunk. */
    int resampling();

    List<Vec> landmarks();

    /** The same object for as long as the content exists. */
    Object identity();
  }
}
