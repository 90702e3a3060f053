package quadricfit.plugin.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import quadricfit.core.Text;
import quadricfit.geometry.Chart;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Points;

/** The built-in point clouds: noisy, seeded, and with known answers. */
public final class Samples {
  public static final List<String> NAMES =
      Collections.unmodifiableList(Arrays.asList("ellipsoid", "pipe", "cone"));

  private static final int POINTS = 2500;
  private static final double NOISE = 0.3;

  private Samples() {}

  static Source load(Settings settings) {
    String name =
        Text.choice(
            "sample", settings.has("sample") ? settings.text("sample") : NAMES.get(0), NAMES);
    return new Source(named(name), settings.with("sample", name))
        .loadedBy(Collections.singletonMap("sample", name));
  }

  /** Semi-axes 30, 20, 14; radius 11; half angle 20°. */
  public static Points named(String given) {
    String name = Text.choice("sample", given, NAMES);
    Random random = new Random(NAMES.indexOf(name));
    Surface surface =
        name.equals("ellipsoid")
            ? new Surface(
                Shape.ELLIPSOID,
                Pose.of(new Vec(-42, 0, 0), new Vec(2, -3, 1), new Vec(0, 1, 3)),
                30,
                20,
                14)
            : name.equals("pipe")
                ? new Surface(
                    Shape.CIRCULAR_CYLINDER, Pose.along(new Vec(6, 0, 0), new Vec(-1, 6, 2)), 11)
                : new Surface(
                    Shape.CIRCULAR_CONE,
                    Pose.along(new Vec(46, -36, 0), new Vec(0.5, 6, -1)),
                    Math.tan(Math.toRadians(20)));
    Chart chart = new Chart(surface);
    List<Vec> points = new ArrayList<>();
    for (int i = 0; i < POINTS; i++) {
      double share = random.nextDouble();
      double t =
          name.equals("ellipsoid")
              ? Math.asin(2 * share - 1)
              : name.equals("pipe") ? 70 * share - 35 : 62 * Math.sqrt(0.03 + share);
      Vec noise = new Vec(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      points.add(
          surface
              .pose()
              .toWorld(chart.point(2 * Math.PI * random.nextDouble(), t, 1))
              .plus(NOISE, noise));
    }
    return Points.of(points).withLabel("sample " + name).withUnit("mm");
  }
}
