package quadricfit.viewer;

import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import quadricfit.geometry.Vec;

/** Turns a drawing into one of the viewer's {@code customnode} meshes. */
final class RealMesh {
  private static final double GLOW = 0.3;

  private RealMesh() {}

  static Object of(Drawing drawing) {
    List<Object> vertices =
        drawing.vertices.stream()
            .map(Reflect.triples(Java3d.vecmath("Point3f")))
            .collect(Collectors.toList());
    Function<Vec, Object> maker = Reflect.triples(Java3d.vecmath("Color3f"));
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
      Reflect.call(mesh, "setLineWidth", drawing.lineWidth);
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
    Object depth = Reflect.create(Java3d.type("RenderingAttributes"));
    Reflect.call(depth, "setDepthBufferEnable", !drawing.onTop);
    // Otherwise a translucent surface would hide whatever is added behind it later.
    Reflect.call(depth, "setDepthBufferWriteEnable", drawing.transparency == 0);
    Reflect.call(Reflect.get(mesh, "getAppearance"), "setRenderingAttributes", depth);
    Reflect.call(mesh, "setPickable", drawing.pickable);
    return mesh;
  }
}
