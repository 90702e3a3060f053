package quadricfit.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadricfit.Quadrics;
import quadricfit.core.QuadricException;
import quadricfit.fit.Cause;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;
import quadricfit.fit.Status;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.image.Refinement;
import quadricfit.image.Segmentation;
import quadricfit.sim.Micrograph;
import quadricfit.sim.Sim;

/** Refinement on simulated micrographs, which are blurred and have photon noise. */
class GreyFitTest {
  private static final Refinement EDGE = Quadrics.refinement("edge").psf(Micrograph.BLUR.toArray());
  private static final Segmentation START =
      Quadrics.segmentation().smooth(0.2).minSize(1).autoThreshold();
  private static final FitOptions SPHERE = Quadrics.options("sphere");

  private static Surface ball(double x, double radius) {
    return new Surface(Shape.SPHERE, Pose.IDENTITY.at(new Vec(x, 3.5, 4)), radius, radius, radius);
  }

  private static Micrograph twoBalls(double gap) {
    return new Micrograph(
        new Sim(1), new int[] {120, 70, 28}, List.of(ball(3.5, 2.2), ball(7.9 + gap, 2.2)), 0, 20);
  }

  /** Labels 1 and 2 are a tenth too small for the two balls, and label 3 is where nothing is. */
  private static List<Row> fitOn(Refinement refinement) {
    List<Surface> guesses = List.of(ball(3.6, 2), ball(7.8, 2), ball(10.95, 0.9));
    int[] labels =
        IntStream.range(0, 120 * 70 * 28)
            .map(
                i ->
                    1
                        + IntStream.range(0, 3)
                            .filter(
                                k ->
                                    guesses
                                        .get(k)
                                        .contains(
                                            new Vec(i % 120, i / 120 % 70, i / 8400)
                                                .times(Micrograph.VOXEL)))
                            .findFirst()
                            .orElse(-1))
            .toArray();
    return Quadrics.fitLabels(
        ArrayImgs.ints(labels, 120, 70, 28),
        Micrograph.VOXEL.toArray(),
        Quadrics.segmentation().refine(refinement),
        SPHERE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theThresholdOnlySuppliesTheStart(boolean shell) {
    IntStream.range(0, 2)
        .parallel()
        .mapToObj(seed -> Micrograph.trial(new Sim(seed), shell))
        .forEach(
            errors ->
                assertTrue(errors[0] < 0.015 && errors[2] < 0.003, () -> Arrays.toString(errors)));
  }

  @Test
  void aTouchingNeighbourDoesNotPull() {
    List<Row> rows = fitOn(EDGE.on(twoBalls(0).image()));
    for (int i = 0; i < 2; i++) {
      assertEquals("tls+edge", rows.get(i).text("Method"));
      assertEquals(2.2, rows.get(i).get("Radius"), 0.02);
      assertEquals(3.5 + 4.4 * i, rows.get(i).get("X"), 0.03);
    }
  }

  @Test
  void anObjectWithNoEdgeSaysSoAndTheOthersGoOn() {
    List<Row> rows =
        fitOn(
            EDGE.on(
                new Micrograph(new Sim(2), new int[] {120, 70, 28}, List.of(ball(3.5, 2.2)), 0, 20)
                    .image()));
    assertEquals("ok", rows.get(0).text("Status"));
    assertEquals(Cause.NO_EDGE, rows.get(2).fit().findings().get(0).cause(), rows.get(2)::summary);
    assertEquals("uncertain", rows.get(1).text("Status"), rows.get(1)::summary);
  }

  @Test
  void aBlurAsLargeAsTheObjectIsNamed() {
    List<Row> rows = fitOn(Quadrics.refinement("edge").psf(0.2, 0.2, 0.7).on(twoBalls(0).image()));
    assertEquals("tls+edge", rows.get(0).text("Method"));
    assertEquals(Cause.BLURRED, rows.get(2).fit().findings().get(0).cause());
  }

  @Test
  void aGreyImageOfAnotherSizeIsRefused() {
    assertTrue(
        assertThrows(QuadricException.class, () -> fitOn(EDGE.on(ArrayImgs.floats(120, 70, 27))))
            .getMessage()
            .contains("120 x 70 x 27"));
  }

  @ParameterizedTest
  @CsvSource({"edge, 0", "ridge, 0.1"})
  void aTube(String kind, double wall) {
    Surface tube =
        new Surface(
            Shape.CIRCULAR_CYLINDER,
            Pose.along(new Vec(4, 4, 4.5), new Vec(1, 0.1, 0.1).unit()),
            2,
            2,
            0);
    Fit fit =
        new Micrograph(new Sim(3), new int[] {80, 80, 30}, List.of(tube), wall, 20)
            .fit(
                START.refine(Quadrics.refinement(kind).psf(Micrograph.BLUR.toArray())),
                Quadrics.options("cylinder"));
    assertEquals(Status.OK, fit.status(), fit::toString);
    assertEquals(2, fit.get("Radius"), 0.03);
  }

  @ParameterizedTest
  @CsvSource({"edge, 0", "ridge, 0.1"})
  void anEllipseInOnePlane(String kind, double wall) {
    Surface prism =
        new Surface(
            Shape.ELLIPTIC_CYLINDER,
            Pose.of(new Vec(5, 5, 0), new Vec(3, 4, 0).unit(), Vec.Z),
            3.5,
            2.2,
            0);
    Fit fit =
        new Micrograph(new Sim(4), new int[] {100, 100, 1}, List.of(prism), wall, 20)
            .fit(START.refine(Quadrics.refinement(kind).psf(0.12)), Quadrics.options("ellipsoid"));
    assertEquals("tls+" + kind, fit.text("Method"), fit::toString);
    assertEquals(3.5, fit.get("A"), 0.04);
    assertEquals(2.2, fit.get("B"), 0.03);
  }
}
