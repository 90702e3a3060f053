package quadricfit.plugin.source;

import java.awt.Point;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Enclosure;
import quadricfit.points.Hit;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.points.View;
import quadricfit.viewer.Contents;
import quadricfit.viewer.Gesture;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;

/** Works out which content, and which part of it, a gesture means. */
public final class Selector {
  private final Settings settings;
  private final Progress progress;
  private final Memo memo;

  /** The settings say how an image's objects are found, and may name the content. */
  public Selector(Settings settings, Progress progress, Memo memo) {
    this.settings = settings;
    this.progress = progress;
    this.memo = memo;
  }

  /**
   * A new selection. Beside other contents, a volume is a backdrop, unless it is selected or they
   * miss the gesture.
   */
  public Selection select(Gesture gesture) {
    Scene.Content selected = gesture.scene.selected();
    Map<Boolean, List<Scene.Content>> backdrops =
        Contents.candidates(gesture.scene, settings.text("content")).stream()
            .collect(
                Collectors.partitioningBy(
                    content -> !content.hasVertices() && !content.equals(selected)));
    Selection found = among(backdrops.getOrDefault(false, Collections.emptyList()), gesture);
    return required(
        found != null
            ? found
            : among(backdrops.getOrDefault(true, Collections.emptyList()), gesture),
        gesture);
  }

  /** A selection, changed within its own content. */
  public Selection change(Selection before, Region.Change change, Gesture gesture) {
    Region step =
        gesture.click == null && change != Region.Change.ADD
            ? Region.of(null, gesture.of(before.content))
            : required(among(Collections.singletonList(before.content), gesture), gesture).region;
    return new Selection(before.scene, before.content, before.region.then(change, step));
  }

  private static Selection required(@Nullable Selection found, Gesture gesture) {
    if (found == null) {
      throw new QuadricException(
          gesture.click != null
              ? "There is nothing to select at that place."
              : "The ROI in the 3D Viewer is empty: it contains no points. Draw it around the"
                  + " points to fit.");
    }
    return found;
  }

  private @Nullable Selection among(List<Scene.Content> contents, Gesture gesture) {
    return gesture.click == null
        ? enclosed(contents, gesture)
        : clicked(contents, gesture, gesture.click);
  }

  private @Nullable Selection enclosed(List<Scene.Content> contents, Gesture gesture) {
    Map<Selection, Enclosure> candidates = new LinkedHashMap<>();
    for (Scene.Content content : contents) {
      Source source = load(gesture.scene, content);
      ImageObjects objects = source.objects();
      View view = gesture.of(content);
      Region region = objects == null ? Region.of(null, view) : objects.enclosedBy(view);
      Points meant =
          objects == null || region.picks().isEmpty()
              ? source.points()
              : source.points().subset(objects.at(region.picks().get(0)));
      candidates.put(new Selection(gesture.scene, content, region), new Enclosure(meant, view));
    }
    Scene.Content selected = gesture.scene.selected();
    return Enclosure.plainest(candidates, candidate -> candidate.content.equals(selected));
  }

  private @Nullable Selection clicked(List<Scene.Content> contents, Gesture gesture, Point click) {
    Selection best = null;
    double nearest = Double.POSITIVE_INFINITY;
    for (Scene.Content content : contents) {
      Source source = load(gesture.scene, content);
      ImageObjects objects = source.objects();
      View view = gesture.of(content);
      int hit = Hit.of(source.points(), view, click.x + 0.5, click.y + 0.5);
      if (hit >= 0 && view.project(source.points().get(hit)).z < nearest) {
        nearest = view.project(source.points().get(hit)).z;
        best =
            new Selection(
                gesture.scene,
                content,
                Region.of(
                    objects == null ? source.points().get(hit) : objects.insideOwnerOf(hit), null));
      }
    }
    return best;
  }

  private Source load(Scene scene, Scene.Content content) {
    return ViewerSources.whole(Placement.on(scene, content), settings, true, progress, memo);
  }
}
