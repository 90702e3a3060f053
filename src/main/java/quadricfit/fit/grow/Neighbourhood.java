package quadricfit.fit.grow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Doubles;
import quadricfit.geometry.Vec;
import quadricfit.points.Channel;
import quadricfit.points.Meshes;
import quadricfit.points.Neighbours;
import quadricfit.points.Points;

/**
 * Who is next to whom, and each point's normal: from the mesh, or from nearest neighbours as
 * needed.
 */
final class Neighbourhood {

  /** Coordinates that repeat this often on average have been rounded. */
  private static final int POINTS_PER_LEVEL = 6;

  final Points points;

  private final int[][] adjacent;
  private final Vec[] normals;
  private @Nullable Neighbours tree;
  private int count = 20;

  Neighbourhood(Points input) {
    points = input.isMesh() ? Meshes.withVertexNormals(input) : input;
    adjacent = points.isMesh() ? Meshes.adjacency(points) : new int[points.size()][];
    normals = new Vec[points.size()];
  }

  /** Sets how many neighbours each point of a cloud has. */
  void setCount(int neighbours) {
    if (neighbours != count && !points.isMesh()) {
      Arrays.fill(adjacent, null);
      Arrays.fill(normals, null);
    }
    count = neighbours;
  }

  int[] of(int index) {
    if (adjacent[index] == null) {
      adjacent[index] = tree().nearest(points.get(index), count);
    }
    return adjacent[index];
  }

  /** Whether normals come from neighbours, and so bend near an edge. */
  boolean estimatesNormals() {
    return !points.has(Channel.NX);
  }

  /** Zero if it is not known. */
  Vec normal(int index) {
    if (normals[index] == null) {
      normals[index] = estimatesNormals() ? tree().normalOf(of(index)) : points.normal(index);
    }
    return normals[index];
  }

  /** The distance to the farthest neighbour. */
  double reach(int index) {
    return Arrays.stream(of(index))
        .mapToDouble(i -> points.get(i).distance(points.get(index)))
        .max()
        .orElse(0);
  }

  int nearest(Vec position) {
    int best = 0;
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i).distance(position) < points.get(best).distance(position)) {
        best = i;
      }
    }
    return best;
  }

  /** So many points around this one, nearest first; on a mesh, only those connected to it. */
  int[] around(int centre, int wanted) {
    if (!points.isMesh()) {
      return tree().nearest(points.get(centre), wanted);
    }
    PriorityQueue<Integer> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(i -> points.get(i).distance(points.get(centre))));
    Set<Integer> seen = new HashSet<>(Collections.singleton(centre));
    queue.add(centre);
    List<Integer> found = new ArrayList<>();
    while (found.size() < wanted && !queue.isEmpty()) {
      int index = queue.remove();
      found.add(index);
      for (int other : of(index)) {
        if (seen.add(other)) {
          queue.add(other);
        }
      }
    }
    return found.stream().mapToInt(i -> i).toArray();
  }

  /**
   * For each axis, the step that a cloud's coordinates are rounded to around a point; 0 if none
   * shows.
   */
  Vec quantum(int centre) {
    double[] steps = new double[3];
    int[] near = points.isMesh() ? new int[0] : around(centre, 400);
    for (int axis = 0; axis < 3; axis++) {
      double[] values = points.coordinates(axis);
      double[] levels =
          Arrays.stream(near).mapToDouble(i -> values[i]).sorted().distinct().toArray();
      if (levels.length >= 3 && POINTS_PER_LEVEL * levels.length < near.length) {
        steps[axis] =
            Doubles.quantile(
                IntStream.range(1, levels.length)
                    .mapToDouble(i -> levels[i] - levels[i - 1])
                    .toArray(),
                0.25);
      }
    }
    return Vec.at(steps, 0);
  }

  private Neighbours tree() {
    if (tree == null) {
      tree = new Neighbours(points);
    }
    return tree;
  }
}
