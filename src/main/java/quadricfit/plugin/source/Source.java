package quadricfit.plugin.source;

import ij.ImagePlus;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.fit.grow.SurfacePicker;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Viewers;

/** Points, the part of them that is selected, and where they came from. Immutable. */
public final class Source {
  private final Points points;
  private final Settings replay;
  private @Nullable Region region;
  private @Nullable ImagePlus image;
  private int frame = 1;
  private String table = "";
  private Map<String, String> origin = Collections.emptyMap();
  private @Nullable Placement placement;

  Source(Points points, Settings replay) {
    this.points = points;
    this.replay = replay;
  }

  /** No points, only whatever scene is open. */
  public static Source withoutPoints(Settings replay) {
    return new Source(Points.of(Collections.emptyList()), replay);
  }

  public Points points() {
    return points;
  }

  /** The settings that give the same points again, whatever is active or selected by then. */
  public Settings replay() {
    return replay;
  }

  public @Nullable Region region() {
    return region;
  }

  /** The image that the points belong to. */
  public @Nullable ImagePlus image() {
    return image;
  }

  public int frame() {
    return frame;
  }

  /** The title of the table that they were read from. */
  public String table() {
    return table;
  }

  /** The keys that load them from a file or sample; none if they are from something open. */
  public Map<String, String> origin() {
    return origin;
  }

  Source within(Region part) {
    return changed(copy -> copy.region = part);
  }

  Source onImage(ImagePlus stack, int time) {
    return changed(
        copy -> {
          copy.image = stack;
          copy.frame = time;
        });
  }

  Source inTable(String title) {
    return changed(copy -> copy.table = title);
  }

  Source loadedBy(Map<String, String> keys) {
    return changed(copy -> copy.origin = keys);
  }

  Source at(Placement place) {
    return changed(copy -> copy.placement = place);
  }

  public boolean isFlatImage() {
    return image != null && image.getNSlices() == 1;
  }

  public Points selected() {
    if (region == null) {
      return points;
    }
    int[] inside =
        region.select(
            points, replay.flag("front_only"), at -> SurfacePicker.at(points, at, Progress.NONE));
    if (inside.length == 0) {
      throw new QuadricException(
          "The region is empty: it contains none of the points of " + points.label() + ".");
    }
    return points.subset(inside);
  }

  /** Where the data is in the 3D Viewer; null if it is not there. */
  public @Nullable Placement placement() {
    Scene scene = placement == null ? Viewers.current() : null;
    if (scene == null) {
      return placement;
    }
    if (image == null) {
      return points.size() == 0 ? Placement.anywhere(scene) : Placement.find(scene, origin);
    }
    Placement own = Placement.of(scene, image);
    return own.content == null ? null : own;
  }

  /** As {@link #placement()}, but shows the data first if need be. */
  public Placement shown() {
    Placement found = placement();
    if (found != null) {
      return found;
    }
    Scene scene = Viewers.currentOrNew();
    return image != null
        ? Placement.of(scene, image)
        : points.size() == 0 ? Placement.anywhere(scene) : Placement.open(scene, points, origin);
  }

  private Source changed(Consumer<Source> change) {
    Source copy = new Source(points, replay);
    copy.region = region;
    copy.image = image;
    copy.frame = frame;
    copy.table = table;
    copy.origin = origin;
    copy.placement = placement;
    change.accept(copy);
    return copy;
  }
}
