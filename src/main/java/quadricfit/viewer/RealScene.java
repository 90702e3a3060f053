package quadricfit.viewer;

import ij.IJ;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Matrices;
import quadricfit.core.Text;
import quadricfit.geometry.Vec;

/** The adapter for an {@code ij3d.Image3DUniverse}. */
final class RealScene implements Scene {
  /** Adding waits for a drawn frame, which never comes while the window is minimised. */
  private static final int ADD_SECONDS = 5;

  /** The camera's matrices follow a change of view only once a frame has been drawn. */
  private static final int FRAME_MILLIS = 200;

  /** Enough for a thousandth of a pixel, and short in a recorded line. */
  private static final int MATRIX_DIGITS = 7;

  private static final double GLOW = 0.3;

  private final Object universe;
  private final Object canvas;
  private final String java3d;
  private final String vecmath;
  private boolean settled;

  RealScene(Object universe) {
    this.universe = universe;
    canvas = Reflect.get(universe, "getCanvas");
    // Fiji may ship two Java 3D libraries; only the viewer's own classes tell which one it uses.
    java3d = Reflect.type("customnode.CustomMesh").getSuperclass().getName().replace("Shape3D", "");
    vecmath = java3d.replace("java3d", "vecmath");
  }

  @Override
  public List<Content> contents() {
    return all().stream()
        .filter(content -> Reflect.call(content, "getCurrent") != null)
        .<Content>map(RealContent::new)
        .sorted(Comparator.comparing(Content::name))
        .collect(Collectors.toList());
  }

  private List<?> all() {
    return new ArrayList<>((Collection<?>) Reflect.get(universe, "getContents"));
  }

  @Override
  public @Nullable Content selected() {
    Object content = Reflect.call(universe, "getSelected");
    return content == null || Reflect.call(content, "getCurrent") == null
        ? null
        : new RealContent(content);
  }

  @Override
  public @Nullable Roi roi() {
    return (Roi) Reflect.call(canvas, "getRoi");
  }

  @Override
  public double[] projection(Content content) {
    if (!settled) {
      IJ.wait(FRAME_MILLIS);
    }
    settled = true;
    Object toPlate = transform(canvas, "getImagePlateToVworld");
    Reflect.call(toPlate, "invert");
    Reflect.call(toPlate, "mul", localToWorld(content));
    double[] m = matrix(toPlate);
    double[][] rows = {
      Arrays.copyOfRange(m, 0, 4),
      Arrays.copyOfRange(m, 4, 8),
      Arrays.copyOfRange(m, 8, 12),
      {0, 0, 0, 1}
    };
    Object eyePoint = Reflect.create(Reflect.type(vecmath + "Point3d"));
    Reflect.call(canvas, "getCenterEyeInImagePlate", eyePoint);
    Vec eye = Reflect.vectors(Collections.singleton(eyePoint)).get(0);
    // Asking the canvas where a few points of the image plate land covers both kinds of projection.
    Vec centre = pixel(eye.x, eye.y, 0);
    Vec scale = pixel(eye.x + 1, eye.y + 1, 0).minus(centre);
    double falloff = (scale.x / (pixel(eye.x + 1, eye.y, -eye.z).x - centre.x) - 1) / eye.z;
    double[] w = Matrices.combine(new double[] {0, 0, -falloff, 1}, rows);
    double[] depth =
        Matrices.scaled(
            Matrices.combine(new double[] {0, 0, -1, eye.z}, rows), 1 / Vec.at(m, 8).norm());
    double[] x = Matrices.combine(new double[] {scale.x, 0, 0, -scale.x * eye.x}, rows);
    double[] y = Matrices.combine(new double[] {0, scale.y, 0, -scale.y * eye.y}, rows);
    Matrices.addScaled(x, centre.x, w);
    Matrices.addScaled(y, centre.y, w);
    return Stream.of(x, y, w, depth)
        .flatMapToDouble(Arrays::stream)
        .map(value -> Double.parseDouble(Text.rounded(value, MATRIX_DIGITS)))
        .toArray();
  }

  private Vec pixel(double x, double y, double z) {
    Object pixel = Reflect.create(Reflect.type(vecmath + "Point2d"));
    Reflect.call(
        canvas,
        "getPixelLocationFromImagePlate",
        Reflect.create(Reflect.type(vecmath + "Point3d"), x, y, z),
        pixel);
    double[] values = new double[2];
    Reflect.call(pixel, "get", (Object) values);
    return new Vec(values[0], values[1], 0);
  }

  private Object localToWorld(Content content) {
    Object transform = transform(content.identity(), "getLocalTranslate");
    Reflect.call(transform, "mul", transform(content.identity(), "getLocalRotate"));
    return transform;
  }

  private Object transform(Object owner, String getter) {
    Object transform = Reflect.create(Reflect.type(java3d + "Transform3D"));
    Reflect.call(owner, getter, transform);
    return transform;
  }

  private static double[] matrix(Object transform) {
    double[] values = new double[16];
    Reflect.call(transform, "get", (Object) values);
    return values;
  }

  @Override
  public Content add(String name, Drawing drawing, @Nullable Content over) {
    int timepoint =
        drawing.timepoint >= 0
            ? drawing.timepoint
            : (Integer) Reflect.get(universe, "getCurrentTimepoint");
    Object content =
        Reflect.get(
            Reflect.type("ij3d.ContentCreator"),
            "createContent",
            mesh(drawing),
            Reflect.get(universe, "getSafeContentName", name),
            timepoint);
    if (over != null) {
      Reflect.call(content, "setTransform", (Object) matrix(localToWorld(over)));
    }
    Reflect.call(content, "setLocked", true);
    Object adjusts = Reflect.get(universe, "getAutoAdjustView");
    Object raises = Reflect.get(universe, "getUseToFront");
    Reflect.call(universe, "setAutoAdjustView", false);
    Reflect.call(universe, "setUseToFront", false);
    try {
      ((Future<?>) Reflect.get(universe, "addContentLater", content))
          .get(ADD_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException minimised) {
      IJ.showStatus("The 3D Viewer will show " + name + " when it next draws.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw Reflect.failure(e);
    } finally {
      Reflect.call(universe, "setAutoAdjustView", adjusts);
      Reflect.call(universe, "setUseToFront", raises);
    }
    if (over == null && (drawing.pickable || all().size() == 1)) {
      showAll();
    }
    return new RealContent(content);
  }

  /**
   * The viewer's automatic zoom sees only the x extent, and its adjustView leaves the clipping
   * planes behind.
   */
  private void showAll() {
    Object low = Reflect.create(Reflect.type(vecmath + "Point3d"));
    Object high = Reflect.create(Reflect.type(vecmath + "Point3d"));
    Reflect.call(universe, "recalculateGlobalMinMax");
    Reflect.call(universe, "getGlobalMinPoint", low);
    Reflect.call(universe, "getGlobalMaxPoint", high);
    List<Vec> box = Reflect.vectors(Arrays.asList(low, high));
    Vec centre = box.get(0).plus(box.get(1)).times(0.5);
    Reflect.call(
        universe,
        "centerAt",
        Reflect.create(Reflect.type(vecmath + "Point3d"), centre.x, centre.y, centre.z));
    double distance = 2.7 * box.get(0).distance(centre);
    if (distance > 0) {
      Reflect.call(Reflect.get(universe, "getViewPlatformTransformer"), "zoomTo", distance);
    }
    // The lamp is three units ahead of the camera, and so behind anything measured in metres.
    if (distance < 20) {
      Reflect.call(
          Reflect.get(universe, "getLight"), "setPosition", (float) (-0.1 * distance), 0f, 0f);
    }
  }

  private Object mesh(Drawing drawing) {
    List<Object> vertices =
        drawing.vertices.stream()
            .map(Reflect.triples(Reflect.type(vecmath + "Point3f")))
            .collect(Collectors.toList());
    Function<Vec, Object> maker = Reflect.triples(Reflect.type(vecmath + "Color3f"));
    Map<Color, Object> shared = new HashMap<>();
    List<Object> colors =
        drawing.colors.stream()
            .map(
                color ->
                    shared.computeIfAbsent(
                        color,
                        c ->
                            maker.apply(
                                new Vec(c.getRed(), c.getGreen(), c.getBlue()).times(1 / 255.0))))
            .collect(Collectors.toList());
    Object mesh;
    if (drawing.kind == Drawing.Kind.LINES) {
      mesh =
          Reflect.create(
              Reflect.type("customnode.CustomLineMesh"),
              vertices,
              0,
              colors.get(0),
              drawing.transparency);
      Reflect.call(mesh, "setLineWidth", 3f);
    } else {
      boolean points = drawing.kind == Drawing.Kind.POINTS;
      mesh =
          Reflect.create(
              Reflect.type(points ? "customnode.CustomPointMesh" : "customnode.CustomTriangleMesh"),
              vertices,
              colors.get(0),
              drawing.transparency);
      if (points) {
        Reflect.call(mesh, "setPointSize", drawing.pointSize);
      }
    }
    if (shared.size() > 1) {
      Reflect.call(mesh, "setColor", colors);
    }
    if (drawing.kind == Drawing.Kind.TRIANGLES && shared.size() == 1) {
      // A little light of its own keeps a surface visible where the viewer's one lamp does not
      // reach.
      Color glow = drawing.colors.get(0);
      Reflect.call(
          Reflect.get(Reflect.get(mesh, "getAppearance"), "getMaterial"),
          "setEmissiveColor",
          maker.apply(new Vec(glow.getRed(), glow.getGreen(), glow.getBlue()).times(GLOW / 255)));
    }
    Reflect.call(mesh, "setPickable", drawing.pickable);
    return mesh;
  }

  @Override
  public void remove(Predicate<String> test) {
    Object raises = Reflect.get(universe, "getUseToFront");
    Reflect.call(universe, "setUseToFront", false);
    for (Object content : all()) {
      if (test.test(new RealContent(content).name())) {
        Reflect.call(universe, "removeContent", new RealContent(content).name());
      }
    }
    Reflect.call(universe, "setUseToFront", raises);
  }
}
