package quadricfit.viewer;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.net.URL;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;

/** Finds and opens 3D Viewer windows, and says what is missing when it cannot. */
public final class Viewers {
  private static final String UNIVERSE = "ij3d.Image3DUniverse";

  private static final Map<Object, RealScene> SCENES = new HashMap<>();

  /** Takes the place of all viewers, in tests that have none. */
  static @Nullable Scene standIn;

  private Viewers() {}

  /** Why there can be no viewer here; empty if there can. */
  public static String obstacle() {
    // Without a display, merely loading the viewer's classes throws.
    if (GraphicsEnvironment.isHeadless()) {
      return "The 3D Viewer needs a display, and ImageJ is running without one.";
    }
    return location() == null
        ? "The 3D Viewer is not installed. It comes with Fiji; plain ImageJ needs its jar and Java"
            + " 3D."
        : "";
  }

  /**
   * The viewer that was last used; null if none is open. Of those that were used before the plugin
   * could watch, one with an ROI comes first, and then the newest.
   */
  public static synchronized @Nullable Scene current() {
    if (standIn != null || (SCENES.isEmpty() && !obstacle().isEmpty())) {
      return standIn;
    }
    Object[] universes;
    try {
      universes = ((List<?>) Reflect.field(Reflect.type(UNIVERSE), null, "universes")).toArray();
    } catch (QuadricException broken) {
      // A viewer that cannot load has no windows; opening one reports why.
      return null;
    }
    SCENES.keySet().retainAll(Arrays.asList(universes));
    RealScene chosen = null;
    long latest = 0;
    for (Object universe : universes) {
      RealScene scene = SCENES.computeIfAbsent(universe, RealScene::new);
      Window window = scene.window();
      long used = window == null ? -1 : 2 * WindowUse.last(window) + (scene.roi() == null ? 0 : 1);
      if (used >= latest) {
        chosen = scene;
        latest = used;
      }
    }
    return chosen;
  }

  /** The current viewer, or an error that says what to do. */
  public static Scene require() {
    Scene scene = current();
    if (scene != null) {
      return scene;
    }
    throw new QuadricException(
        Text.sentences(
            "No 3D Viewer is open.",
            obstacle().isEmpty() ? "Use Open Points or Mesh, or another source." : obstacle()));
  }

  /** Refuses if no viewer could be opened. */
  public static void checkAvailable() {
    if (!obstacle().isEmpty()) {
      throw new QuadricException(obstacle());
    }
  }

  /** A new viewer window. */
  public static Scene open() {
    checkAvailable();
    Object universe = Reflect.create(Reflect.type(UNIVERSE), 700, 560);
    Reflect.call(universe, "show");
    WindowUse.note((Window) Reflect.get(universe, "getWindow"));
    // The viewer chooses the hand, with which a first drag would turn the scene and select nothing.
    IJ.setTool("rectangle");
    return require();
  }

  public static Scene currentOrNew() {
    Scene scene = current();
    return scene == null ? open() : scene;
  }

  /** From the name of its jar, which needs none of its classes to load. */
  static String version() {
    Matcher jar = Pattern.compile("3D_Viewer-([^/]+)\\.jar").matcher(String.valueOf(location()));
    return jar.find() ? "version " + jar.group(1) : "of unknown version";
  }

  private static @Nullable URL location() {
    return IJ.getClassLoader().getResource(UNIVERSE.replace('.', '/') + ".class");
  }
}
