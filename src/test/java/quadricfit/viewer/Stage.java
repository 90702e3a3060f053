package quadricfit.viewer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Component;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import quadricfit.geometry.Vec;
import quadricfit.points.View;
import quadricfit.sim.Sim;

/** The open 3D Viewer, driven as a user or another plugin would. */
final class Stage {
  final Object universe;
  final Component canvas;

  Stage() {
    List<?> universes =
        (List<?>) Reflect.field(Reflect.type("ij3d.Image3DUniverse"), null, "universes");
    universe = universes.get(universes.size() - 1);
    canvas = (Component) Reflect.get(universe, "getCanvas");
    Desk.place(window(), 0, 100);
  }

  static Stage empty() {
    Viewers.open();
    return new Stage();
  }

  Window window() {
    return (Window) Reflect.get(universe, "getWindow");
  }

  static Class<?> vecmath(String name) {
    return Java3d.vecmath(name);
  }

  static List<Object> point3f(Iterable<Vec> points) {
    return new ArrayList<>(
        Sim.list(points).stream().map(Reflect.triples(vecmath("Point3f"))).toList());
  }

  void rotate(Vec axis, double angle) {
    Reflect.call(
        universe,
        "rotateUniverse",
        Reflect.create(vecmath("Vector3d"), axis.x, axis.y, axis.z),
        angle);
    IJ.wait(400);
  }

  /** Adds a mesh of one of the viewer's own classes, in green. */
  Object add(String name, String meshClass, Iterable<Vec> vertices) {
    Object mesh =
        Reflect.create(
            Reflect.type("customnode." + meshClass),
            point3f(vertices),
            Reflect.create(vecmath("Color3f"), 0f, 1f, 0f),
            0f);
    return Reflect.get(universe, "addCustomMesh", mesh, name);
  }

  /** Adds an image as a volume (0), orthoslices (1) or an isosurface (2). */
  Object add(ImagePlus image, int type, int threshold) {
    return add(image, type, threshold, 1);
  }

  Object add(ImagePlus image, int type, int threshold, int resampling) {
    return Reflect.get(
        universe,
        "addContent",
        image,
        Reflect.create(vecmath("Color3f"), 0.8f, 0.8f, 0.8f),
        image.getTitle(),
        threshold,
        new boolean[] {true, true, true},
        resampling,
        type);
  }

  void setRoi(Roi roi) {
    ((ImageCanvas) Reflect.get(canvas, "getRoiCanvas")).getImage().setRoi(roi);
  }

  List<String> names() {
    return Viewers.require().contents().stream().map(Scene.Content::name).toList();
  }

  Scene.Content content(String name) {
    return Viewers.require().contents().stream()
        .filter(content -> content.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The pixel at which a local point of a content is drawn, by the plugin's projection. */
  int[] pixel(String content, Vec point) {
    double[] m = projection(content);
    double[] rows =
        IntStream.range(0, 3)
            .mapToDouble(row -> Vec.at(m, 4 * row).dot(point) + m[4 * row + 3])
            .toArray();
    return new int[] {(int) Math.round(rows[0] / rows[2]), (int) Math.round(rows[1] / rows[2])};
  }

  Rectangle bounds(String content) {
    double[] m = projection(content);
    Polygon pixels = new Polygon();
    for (Vec p : content(content).points()) {
      double w = Vec.at(m, 8).dot(p) + m[11];
      pixels.addPoint(
          (int) ((Vec.at(m, 0).dot(p) + m[3]) / w), (int) ((Vec.at(m, 4).dot(p) + m[7]) / w));
    }
    return pixels.getBounds();
  }

  /** The box around the pixels of a screenshot that pass a test. */
  static Rectangle drawn(BufferedImage image, Predicate<Color> test) {
    Polygon pixels = new Polygon();
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (test.test(new Color(image.getRGB(x, y)))) {
          pixels.addPoint(x, y);
        }
      }
    }
    return pixels.getBounds();
  }

  View view(String content) {
    return new View(projection(content));
  }

  private double[] projection(String content) {
    Viewers.require().settle();
    return Viewers.require().projection(content(content));
  }

  /** Drags with the hand, from an empty corner. */
  void turn(Desk desk, int right, int down) {
    String tool = IJ.getToolName();
    IJ.setTool("hand");
    Reflect.call(universe, "clearSelection");
    desk.drag(canvas, 5, 5, 5 + right, 5 + down);
    IJ.setTool(tool);
  }

  static long count(BufferedImage image, Predicate<Color> test) {
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .mapToObj(Color::new)
        .filter(test)
        .count();
  }

  static boolean isLit(Color color) {
    return color.getRed() < 25 && color.getGreen() > 230 && color.getBlue() > 230;
  }

  static void assertSameBox(Rectangle expected, Rectangle actual, int slack) {
    assertFalse(expected.isEmpty(), "nothing is drawn");
    assertArrayEquals(
        new double[] {expected.x, expected.y, expected.getMaxX(), expected.getMaxY()},
        new double[] {actual.x, actual.y, actual.getMaxX(), actual.getMaxY()},
        slack);
  }
}
