package quadricfit.fit.find;

import java.util.List;
import java.util.stream.Collectors;
import quadricfit.fit.FitType;
import quadricfit.points.Points;

/** Some of a scene's points, and the type that they are to be fitted with. */
final class Part {
  final FitType type;

  /** Rising. */
  final int[] members;

  /** The corners of its own triangles; empty if it has all those among its points. */
  final int[] triangles;

  Part(FitType type, int[] members, int[] triangles) {
    this.type = type;
    this.members = members;
    this.triangles = triangles;
  }

  static List<Part> of(List<Segment> segments) {
    return segments.stream()
        .map(segment -> new Part(segment.surface.type, segment.members, new int[0]))
        .collect(Collectors.toList());
  }

  Points among(Points scene) {
    return (triangles.length > 0 ? scene.withTriangles(triangles) : scene).subset(members);
  }
}
