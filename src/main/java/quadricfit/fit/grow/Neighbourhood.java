package quadricfit.fit.grow;

import java.util.PriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import quadricfit.points.Channel;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import quadricfit.points.Meshes;
import quadricfit.points.Neighbours;
import org.jspecify.annotations.Nullable;
import quadricfit.points.Points;
import java.util.Set;
import quadricfit.geometry.Vec;
/** Who is next to whom, and each point's normal: from the mesh, or from nearest neighbours as needed. */
final class Neighbourhood {
  private static final int NEIGHBOURS = 20;

  private final Points points;
  private final int[][] adjacent;
  private final Vec[] normals;
  private @Nullable Neighbours tree;

  Neighbourhood(Points input) {
    points = input.isMesh() ? Meshes.withVertexNormals(input) : input;
    adjacent = points.isMesh() ? Meshes.adjacency(points) : new int[points.size()][];
    normals = new Vec[points.size()];
  }

  int[] of(int index) {
    if (adjacent[index] == null) adjacent[index] = tree().nearest(points.get(index), NEIGHBOURS);
    return adjacent[index];
  }

  /** Zero if it is not known. */
  Vec normal(int index) {
    if (normals[index] == null) normals[index] = points.has(Channel.NX) ? points.normal(index) : tree().normalOf(of(index));
    return normals[index];
  }

  /** The distance to the farthest neighbour. */
  double reach(int index) { return Arrays.stream(of(index)).mapToDouble(i -> points.get(i).distance(points.get(index))).max().orElse(0); }

  int nearest(Vec position) {
    int best = 0;
    for (int i = 1; i < points.size(); i++) if (points.get(i).distance(position) < points.get(best).distance(position)) best = i;
    return best;
  }

  /** So many points that are connected to this one, nearest first. */
  int[] around(int centre, int count) {
    PriorityQueue<Integer> queue = new PriorityQueue<>(Comparator.comparingDouble(i -> points.get(i).distance(points.get(centre))));
    Set<Integer> seen = new HashSet<>(Collections.singleton(centre));
    queue.add(centre);
    List<Integer> found = new ArrayList<>();
    while (found.size() < count && !queue.isEmpty()) {
      int index = queue.remove();
      found.add(index);
      for (int other : of(index)) if (seen.add(other)) queue.add(other);
    }
    return found.stream().mapToInt(i -> i).toArray();
  }

  private Neighbours tree() {
    if (tree == null) tree = new Neighbours(points);
    return tree;
  }
}
