package quadricfit.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadricfit.Quadrics;
import quadricfit.sim.Lumpy;
import quadricfit.sim.Sim;

class CoverageTest {
  @ParameterizedTest
  @CsvSource({
    "SPHERE, 1, 30, 0.01",
    "SPHERE, 1, 5000, 0.01",
    "SPHERE, 0.5, 400, 0.06",
    "SPHERE, 0.1, 400, 0.03",
    "CIRCULAR_CYLINDER, 1, 12, 0.01",
    "CIRCULAR_CYLINDER, 0.3, 200, 0.01",
    "CIRCULAR_CONE, 0.75, 200, 0.02",
    "CIRCLE, 0.5, 40, 0.04"
  })
  void itIsTheShareThatThePointsCameFrom(Shape shape, double part, int count, double tolerance) {
    assertEquals(
        part,
        Sim.median(
            15,
            sim ->
                Quadrics.fit(
                        Lumpy.points(
                            sim, new Surface(shape, sim.pose(), 1), part, count, p -> 0, 1e-3),
                        shape)
                    .get("Coverage")),
        tolerance);
  }

  @Test
  void anEllipsoidCountsByAreaAndAPlaneHasNone() {
    Sim sim = new Sim(1);
    Surface rod = new Surface(Shape.ELLIPSOID, Pose.IDENTITY, 10, 1, 1);
    List<Vec> middle =
        Stream.generate(() -> sim.gaussian().unit().times(new Vec(10, 1, 1)))
            .filter(p -> Math.abs(p.x) < 5)
            .limit(400)
            .toList();
    // The area of a thin spheroid within half its length is that of a disc within half its radius.
    assertEquals(0.609, Coverage.of(rod, middle), 0.04);
    assertEquals(Double.NaN, Coverage.of(new Surface(Shape.PLANE, Pose.IDENTITY), middle));
  }
}
