package quadricfit.viewer;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** Points, lines or triangles to put into a scene. */
public final class Drawing {
  /** What each one, two or three consecutive vertices form. */
  public enum Kind {
    POINTS,
    LINES,
    TRIANGLES
  }

  public final Kind kind;
  public final List<Vec> vertices = new ArrayList<>();
  public final List<Color> colors = new ArrayList<>();
  public float transparency;
  public float pointSize = 2;
  public boolean pickable;

  public float lineWidth = 2;

  /** Whether it shows through what is in front of it, as it must within a volume. */
  public boolean onTop;

  /** Which of its data's time points it belongs to, from 1; NaN for the current one. */
  public double frame = Double.NaN;

  public Drawing(Kind kind) {
    this.kind = kind;
  }

  /** A cloud as points, or a mesh as triangles, with each point's colour, less an offset. */
  static Drawing of(Points points, IntFunction<Color> color, Vec offset) {
    Drawing drawing = new Drawing(points.isMesh() ? Kind.TRIANGLES : Kind.POINTS);
    for (int index :
        points.isMesh() ? points.triangles() : IntStream.range(0, points.size()).toArray()) {
      drawing.add(points.get(index).minus(offset), color.apply(index));
    }
    return drawing;
  }

  void add(Vec vertex, Color color) {
    vertices.add(vertex);
    colors.add(color);
  }
}
