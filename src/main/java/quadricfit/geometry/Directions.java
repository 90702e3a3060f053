package quadricfit.geometry;

import java.util.ArrayList;
import java.util.List;

/** Directions spread evenly over the sphere, on a spiral that turns by the golden angle. */
public final class Directions {
  private Directions() {}

  public static List<Vec> spread(int count) {
    List<Vec> directions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double z = (2 * i + 1.0) / count - 1;
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      directions.add(
          new Vec(
              Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z));
    }
    return directions;
  }
}
