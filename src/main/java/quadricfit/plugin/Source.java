package quadricfit.plugin;

import ij.ImagePlus;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Viewers;

/** Points, the part of them that is selected, and where they came from. */
final class Source {
  final Points points;
  @Nullable Region region;
  boolean frontOnly;

  /** The image that the points belong to, and its frame. */
  @Nullable ImagePlus image;

  int frame = 1;

  /** The title of the table that they were read from. */
  String table = "";

  /** The keys that load them again from a file or sample. */
  Map<String, String> keys = Collections.emptyMap();

  private @Nullable Placement placement;

  Source(Points points) {
    this.points = points;
  }

  static Source ofImage(Points points, ImagePlus image, int frame) {
    Source source = new Source(points);
    source.image = image;
    source.frame = frame;
    return source;
  }

  /** No points, only whatever scene is open. */
  static Source scene() {
    return new Source(Points.of(Collections.emptyList()));
  }

  Source at(Placement place) {
    placement = place;
    return this;
  }

  boolean isFlatImage() {
    return image != null && image.getNSlices() == 1;
  }

  Points selected() {
    if (region == null) {
      return points;
    }
    int[] inside = region.select(points, frontOnly);
    if (inside.length == 0) {
      throw new QuadricException(
          "The region is empty: it contains none of the points of " + points.label() + ".");
    }
    return points.subset(inside);
  }

  /** Where the data is in the 3D Viewer; null if it is not there. */
  @Nullable Placement placement() {
    Scene scene = placement == null ? Viewers.current() : null;
    if (scene == null) {
      return placement;
    }
    if (image == null) {
      return points.size() == 0 ? Placement.anywhere(scene) : Placement.find(scene, keys);
    }
    Placement own = Placement.of(scene, image);
    return own.content == null ? null : own;
  }

  /** As {@link #placement()}, but shows the data first if need be. */
  Placement shown() {
    Placement found = placement();
    if (found != null) {
      return found;
    }
    Scene scene = Viewers.currentOrNew();
    return image != null
        ? Placement.of(scene, image)
        : points.size() == 0 ? Placement.anywhere(scene) : Placement.open(scene, points, keys);
  }
}
