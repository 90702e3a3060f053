package quadricfit.sim;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quadricfit.Quadrics;
import quadricfit.core.Matrices;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Status;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** Points with large noise, as localisation microscopy gives them, on shapes of radius 1. */
public final class Localised {
  /**
   * The errors along x, y and z; with {@code perPoint}, each point's are 0.6 to 1.4 times those.
   */
  public record Setting(Shape shape, Vec sigma, boolean perPoint) {}

  /** How the default fit's intervals for the radius held, and the mean errors of both fits. */
  public record Score(double held, double ok, double bias, double debiased, double debiasedHeld) {}

  public static final List<Setting> SETTINGS =
      Stream.of(Shape.SPHERE, Shape.CIRCLE, Shape.CIRCULAR_CYLINDER)
          .flatMap(
              shape ->
                  Stream.of(
                      new Setting(shape, new Vec(0.2, 0.2, 0.2), false),
                      new Setting(shape, new Vec(0.2, 0.2, 0.2), true),
                      new Setting(shape, new Vec(0.2, 0.2, 0.6).times(1.0 / 3), false),
                      new Setting(shape, new Vec(0.2, 0.2, 0.6), false),
                      new Setting(shape, new Vec(0.2, 0.2, 0.6), true)))
          .toList();

  private Localised() {}

  public static Score score(Setting setting, int count, int trials) {
    double[] sums = new double[5];
    IntStream.range(0, trials)
        .parallel()
        .mapToObj(seed -> trial(new Sim(seed), setting, count))
        .toList()
        .forEach(one -> Matrices.addScaled(sums, 1.0 / trials, one));
    return new Score(sums[0], sums[1], sums[2], sums[3], sums[4]);
  }

  private static double[] trial(Sim sim, Setting setting, int count) {
    // A ring is seen face on, tilted by up to 30°.
    Pose pose =
        setting.shape.isCurve()
            ? Pose.along(Vec.ZERO, Vec.Z.rotated(Vec.X.times(sim.uniform(0, 0.5))))
            : sim.pose();
    List<Vec> points =
        Sim.list(Lumpy.points(sim, new Surface(setting.shape, pose, 1), 1, count, p -> 0, 0));
    double[][][] covariances = new double[count][][];
    for (int i = 0; i < count; i++) {
      Vec sigma = setting.sigma.times(setting.perPoint ? sim.uniform(0.6, 1.4) : 1);
      points.set(i, points.get(i).plus(sim.gaussian().times(sigma)));
      covariances[i] = Quadric.diagonal(sigma.times(sigma), Vec.ZERO, 0).matrix();
    }
    Points input =
        setting.perPoint ? Points.of(points).withCovariances(covariances) : Points.of(points);
    FitOptions options = Quadrics.options(setting.shape);
    options =
        setting.perPoint || setting.sigma.x == setting.sigma.z
            ? options
            : options.sigma(setting.sigma.toArray());
    Fit plain = Quadrics.fit(input, options);
    Fit debiased = Quadrics.fit(input, options.debias(true));
    return new double[] {
      holds(plain),
      plain.status() == Status.OK ? 1 : 0,
      plain.get("Radius") - 1,
      debiased.get("Radius") - 1,
      holds(debiased)
    };
  }

  private static double holds(Fit fit) {
    double[] interval = fit.interval("Radius", 0.95);
    return interval[0] <= 1 && 1 <= interval[1] ? 1 : 0;
  }
}
