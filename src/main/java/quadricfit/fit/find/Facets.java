package quadricfit.fit.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import quadricfit.core.Doubles;
import quadricfit.geometry.Vec;
import quadricfit.points.Meshes;
import quadricfit.points.Neighbours;
import quadricfit.points.Points;

/**
 * The faces of a coarse mesh, as from CAD. Its vertices lie only on their edges, so the search runs
 * on points spread over the triangles, each of which then joins a face.
 */
final class Facets {
  private static final int POINTS = 12_000;

  /** Triangles that meet at a smaller angle stand for one curved surface. */
  private static final double CREASE = Math.toRadians(32);

  private static final double FLAT = 1e-3;
  private static final double COPLANAR = 0.1;

  /** Two triangles along their common edge: their angle, and the narrower one's height. */
  private static final class Fold {
    final double angle;
    final double width;

    Fold(double angle, double width) {
      this.angle = angle;
      this.width = width;
    }
  }

  private final Points mesh;
  private final int[] corners;

  /** The mesh has each vertex once. */
  Facets(Points mesh) {
    this.mesh = mesh;
    corners = mesh.triangles();
  }

  /** Long triangles of which some are coplanar; those of a coarse scan are not. */
  static boolean suit(Points mesh) {
    if (!Meshes.isCoarse(mesh)) {
      return false;
    }
    List<Fold> folds = new Facets(mesh).folds();
    return folds.stream().filter(fold -> fold.angle < FLAT).count() >= COPLANAR * folds.size();
  }

  List<Part> parts(Segmenter segmenter) {
    Points spread = Meshes.facets(mesh, POINTS, false);
    List<Segment> segments = segmenter.segments(Dither.by(spread, sag()));
    int[] labels = Segment.labels(segments, spread.size());
    Neighbours neighbours = new Neighbours(spread);
    Map<Integer, IntStream.Builder> faces = new TreeMap<>();
    for (int t = 0; t < corners.length; t += 3) {
      int first = t;
      Vec middle = corner(t, 0).plus(corner(t, 1)).plus(corner(t, 2)).times(1.0 / 3);
      Vec normal = normal(t);
      Arrays.stream(neighbours.nearest(middle, 12))
          .map(i -> labels[i])
          .filter(s -> s != Segment.NONE)
          .distinct()
          .boxed()
          .filter(
              s ->
                  miss(segments.get(s), first) <= 2 * Segment.FINAL_DEVIATIONS
                      && segments.get(s).surface.normal(middle).lineAngle(normal) < CREASE / 2)
          .min(Comparator.comparingDouble(s -> miss(segments.get(s), first)))
          .ifPresent(
              s ->
                  faces
                      .computeIfAbsent(s, key -> IntStream.builder())
                      .add(corners[first])
                      .add(corners[first + 1])
                      .add(corners[first + 2]));
    }
    List<Part> parts = new ArrayList<>();
    faces.forEach(
        (s, own) -> {
          int[] triangles = own.build().toArray();
          parts.add(
              new Part(
                  segments.get(s).surface.type,
                  Arrays.stream(triangles).sorted().distinct().toArray(),
                  triangles));
        });
    return parts;
  }

  private double miss(Segment segment, int triangle) {
    return IntStream.range(0, 3)
        .mapToDouble(k -> segment.miss(corner(triangle, k)))
        .max()
        .orElse(0);
  }

  /**
   * How far the flat triangles depart from the curved surfaces: a chord's height is its length
   * times its angle over 8.
   */
  private double sag() {
    double[] sags =
        folds().stream()
            .filter(fold -> fold.angle > FLAT && fold.angle < CREASE)
            .mapToDouble(fold -> fold.width * fold.angle / 8)
            .toArray();
    return sags.length == 0 ? 0 : Doubles.quantile(sags, 0.9);
  }

  private List<Fold> folds() {
    Map<Long, Integer> byEdge = new HashMap<>();
    List<Fold> folds = new ArrayList<>();
    for (int t = 0; t < corners.length; t += 3) {
      for (int k = 0; k < 3; k++) {
        int a = corners[t + k];
        int b = corners[t + (k + 1) % 3];
        Integer other = byEdge.put((long) Math.min(a, b) << 32 | Math.max(a, b), t);
        if (other != null) {
          folds.add(
              new Fold(
                  normal(t).lineAngle(normal(other)),
                  2
                      * Math.min(
                          Meshes.areaVector(mesh, t).norm(), Meshes.areaVector(mesh, other).norm())
                      / mesh.get(a).distance(mesh.get(b))));
        }
      }
    }
    return folds;
  }

  private Vec corner(int triangle, int k) {
    return mesh.get(corners[triangle + k]);
  }

  private Vec normal(int triangle) {
    return Meshes.areaVector(mesh, triangle).unit();
  }
}
