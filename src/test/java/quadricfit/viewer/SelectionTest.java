package quadricfit.viewer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import quadricfit.Quadrics;
import quadricfit.core.QuadricException;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.sim.Sim;

/** The selection and overlay logic, on a scene that is only a list. */
class SelectionTest {
  private record Cloud(String name, Points points, boolean isVisible) implements Scene.Content {
    @Override
    public ImagePlus image() {
      return null;
    }

    @Override
    public int threshold() {
      return 0;
    }

    @Override
    public int resampling() {
      return 1;
    }

    @Override
    public List<Vec> landmarks() {
      return List.of();
    }

    @Override
    public Object identity() {
      return this;
    }
  }

  /** The camera is at z = -20 and looks along z, with 10 pixels to a unit at z = 0. */
  private static final class ListScene implements Scene {
    final List<Content> contents = new ArrayList<>();
    Content selected;
    Roi roi;

    @Override
    public List<Content> contents() {
      return contents;
    }

    @Override
    public Content selected() {
      return selected;
    }

    @Override
    public Roi roi() {
      return roi;
    }

    @Override
    public double[] projection(Content content) {
      return new double[] {200, 0, 100, 2000, 0, 200, 100, 2000, 0, 0, 1, 20, 0, 0, 1, 20};
    }

    @Override
    public Content add(String name, Drawing drawing, Content over) {
      contents.add(new Cloud(name, Points.of(drawing.vertices), true));
      return contents.get(contents.size() - 1);
    }

    @Override
    public void remove(Predicate<String> test) {
      contents.removeIf(content -> test.test(content.name()));
    }
  }

  private final ListScene scene = new ListScene();
  private final Sim sim = new Sim(1);

  private Points ball(Vec centre) {
    return sim.points(new Surface(Shape.SPHERE, Pose.IDENTITY.at(centre), 2), true, 3000, 0);
  }

  private Selection select() {
    return Selection.of(scene, "", true, false, null);
  }

  @Test
  void theRoiPicksTheVisibleContentInsideItAndNothingBehindTheCamera() {
    scene.contents.addAll(
        List.of(
            new Cloud("behind", ball(new Vec(-5, 0, -40)), true),
            new Cloud("hidden", ball(new Vec(5, 0, 0)), false),
            new Cloud("left", ball(new Vec(-5, 0, 0)), true),
            new Cloud("right", ball(new Vec(5, 0, 0)), true)));
    assertTrue(
        assertThrows(QuadricException.class, this::select)
            .getMessage()
            .contains("several contents"));
    scene.selected = scene.contents.get(2);
    assertEquals("left", select().points.label());
    scene.roi = new OvalRoi(120, 70, 60, 60);
    Selection selection = select();
    assertEquals("right", selection.points.label());
    assertEquals(
        3000, Region.parse(selection.region.toString()).select(selection.points, false, null).length);
  }

  @Test
  void aHoleInTheRoiAndTheFarSideAreLeftOut() {
    scene.contents.add(new Cloud("ball", ball(Vec.ZERO), true));
    scene.roi = new ShapeRoi(new Roi(50, 50, 100, 100)).not(new ShapeRoi(new Roi(95, 95, 10, 10)));
    Selection selection = select();
    Points front = selection.points.subset(selection.region.select(selection.points, true, null));
    assertTrue(front.size() > 600, "front: " + front.size());
    for (Vec p : front) {
      assertTrue(p.z < 0 && Math.max(Math.abs(p.x), Math.abs(p.y)) > 0.4, p.toString());
    }
  }

  @Test
  void farDataIsDrawnNearZeroWithItsOverlayAndOverlaysAreNeverSelected() {
    Points far = ball(new Vec(4e6, 0, 0));
    Placement placement = Placement.open(scene, far, Map.of("path", "far.csv"));
    new Overlays(placement)
        .surfaces("", List.of(Quadrics.fit(far, "sphere")), fit -> Color.RED, 0.5);
    for (Scene.Content content : scene.contents) {
      assertEquals(2, content.points().radiusAbout(Vec.ZERO), 0.01);
    }
    scene.selected = scene.contents.get(1);
    assertSame(far, select().points);
    assertEquals(Map.of("path", "far.csv"), select().placement.keys());
  }
}
