package quadricfit.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.Ranking;
import quadricfit.geometry.Mesh;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;

/** A surface and points, seen in parallel projection. */
public final class SideView {
  private static final Color LIT = new Color(0x9fd8c8);
  private static final Color SHADED = new Color(0x1f5f52);

  private final Mesh mesh;
  private final List<Vec> points;
  private final List<Color> colors;

  private final double dot;

  /** Takes one colour for each point. */
  public SideView(Mesh mesh, List<Vec> points, List<Color> colors) {
    this(mesh, points, colors, points.size() < 300 ? 2.5 : points.size() < 3000 ? 1.6 : 1.1);
  }

  /** The same with the dots' radius in pixels. */
  SideView(Mesh mesh, List<Vec> points, List<Color> colors, double dot) {
    this.dot = dot;
    this.mesh = mesh;
    this.points = points;
    this.colors = colors;
  }

  /**
   * Draws into a square, centred on the camera's origin, with its U to the right and V up, and this
   * reach to each edge.
   */
  public void draw(Sketch sketch, int left, int top, int side, Pose camera, double reach) {
    double scale = side / (2 * reach);
    Function<Vec, Vec> project =
        world ->
            camera
                .toLocal(world)
                .times(new Vec(scale, -scale, scale))
                .plus(new Vec(left + side / 2.0, top + side / 2.0, 0));
    Graphics2D graphics = sketch.graphics;
    graphics.setClip(left, top, side, side);
    List<Vec> corners = mesh.vertices().stream().map(project).collect(Collectors.toList());
    for (int[] triangle :
        Ranking.lowestFirst(
            mesh.triangles(),
            t -> corners.get(t[0]).z + corners.get(t[1]).z + corners.get(t[2]).z)) {
      Vec a = corners.get(triangle[0]);
      Vec b = corners.get(triangle[1]);
      Vec c = corners.get(triangle[2]);
      Path2D outline = new Path2D.Double();
      outline.moveTo(a.x, a.y);
      outline.lineTo(b.x, b.y);
      outline.lineTo(c.x, c.y);
      outline.closePath();
      Vec normal = b.minus(a).cross(c.minus(a)).unit();
      graphics.setColor(
          Palette.mix(
              SHADED,
              LIT,
              Math.max(0, normal.times(Math.signum(normal.z)).dot(new Vec(-0.36, -0.48, 0.8)))));
      graphics.fill(outline);
      graphics.draw(outline);
    }
    List<Vec> spots = points.stream().map(project).collect(Collectors.toList());
    double radius = dot * Math.min(1, side / 200.0);
    for (int i :
        Ranking.lowestFirst(
            IntStream.range(0, spots.size()).boxed().collect(Collectors.toList()),
            n -> spots.get(n).z)) {
      sketch.dot(spots.get(i).x, spots.get(i).y, radius, colors.get(i));
    }
    graphics.setClip(null);
  }
}
