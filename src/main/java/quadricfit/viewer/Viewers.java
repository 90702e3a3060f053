package quadricfit.viewer;

import ij.IJ;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;

/** Finds and opens 3D Viewer windows, and says what is missing when it cannot. */
public final class Viewers {
  private static final String UNIVERSE = "ij3d.Image3DUniverse";

  private Viewers() {}

  /** Why there can be no viewer here; empty if there can. */
  public static String obstacle() {
    // Without a display, merely loading the viewer's classes throws.
    if (GraphicsEnvironment.isHeadless()) {
      return "The 3D Viewer needs a display, and ImageJ is running without one.";
    }
    return IJ.getClassLoader().getResource(UNIVERSE.replace('.', '/') + ".class") == null
        ? "The 3D Viewer is not installed. It comes with Fiji; plain ImageJ needs its jar and Java"
            + " 3D."
        : "";
  }

  /** The viewer that was last in front; null if none is open. */
  public static @Nullable Scene current() {
    if (!obstacle().isEmpty()) {
      return null;
    }
    List<?> universes;
    try {
      universes =
          new ArrayList<>((List<?>) Reflect.field(Reflect.type(UNIVERSE), null, "universes"));
    } catch (QuadricException broken) {
      // A viewer that cannot load has no windows; opening one reports why.
      return null;
    }
    Object chosen = null;
    for (Object universe : universes) {
      Object window = Reflect.call(universe, "getWindow");
      if (window == null) {
        continue;
      }
      PolygonTool.mend(universe);
      if (chosen == null || Reflect.call(chosen, "getWindow") != WindowManager.getActiveWindow()) {
        chosen = universe;
      }
    }
    return chosen == null ? null : new RealScene(chosen);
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
    PolygonTool.mend(universe);
    return new RealScene(universe);
  }

  public static Scene currentOrNew() {
    Scene scene = current();
    return scene == null ? open() : scene;
  }
}
