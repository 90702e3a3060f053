package quadricfit.viewer;

import java.util.List;
import java.util.stream.Collectors;
import quadricfit.core.QuadricException;

/** Finds a scene's contents by name or by what the user has selected. */
public final class Contents {
  private Contents() {}

  /** The scene's contents without this plugin's overlays. */
  public static List<Scene.Content> data(Scene scene) {
    return scene.contents().stream()
        .filter(content -> !Overlays.isOverlay(content.name()))
        .collect(Collectors.toList());
  }

  /** The named content; for an empty name, the selected or only one. */
  public static Scene.Content named(Scene scene, String name) {
    return one(scene, candidates(scene, name));
  }

  /** The content whose landmarks are meant. */
  public static Placement withLandmarks(Scene scene, String name) {
    List<Scene.Content> marked = candidates(scene, name);
    marked.removeIf(content -> content.landmarks().isEmpty());
    if (marked.isEmpty()) {
      throw new QuadricException(
          "There are no landmarks in the 3D Viewer. Select a content and click on it with the point"
              + " tool.");
    }
    return Placement.on(scene, one(scene, marked));
  }

  /** The named content; for an empty name, all that are visible. */
  public static List<Scene.Content> candidates(Scene scene, String name) {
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

    return found;
  }

  private static Scene.Content one(Scene scene, List<Scene.Content> candidates) {
    Scene.Content selected = scene.selected();
    for (Scene.Content content : candidates) {
      if (candidates.size() == 1 || content.equals(selected)) {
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
}
