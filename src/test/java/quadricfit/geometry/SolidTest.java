package quadricfit.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import quadricfit.sim.Sim;

class SolidTest {
  @Test
  void theShareOutsideABoxIsThatOfCountedPoints() {
    for (int seed = 0; seed < 5; seed++) {
      Sim sim = new Sim(seed);
      Surface ellipsoid = new Surface(Shape.ELLIPSOID, sim.pose().at(sim.gaussian()), 5, 3, 2);
      List<Vec> inside =
          Stream.generate(() -> new Vec(sim.uniform(-9, 9), sim.uniform(-9, 9), sim.uniform(-9, 9)))
              .filter(ellipsoid::contains)
              .limit(10_000)
              .toList();
      double outside = inside.stream().filter(p -> p.x < -2 || p.y > 2.5 || p.z > 1).count() / 1e4;
      Solid solid = new Solid(ellipsoid);
      assertEquals(40 * Math.PI, solid.volume(), 1e-9);
      assertEquals(outside, solid.shareOutside(new Vec(-2, -20, -20), new Vec(20, 2.5, 1)), 0.015);
    }
  }
}
