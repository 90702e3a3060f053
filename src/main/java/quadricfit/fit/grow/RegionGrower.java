package quadricfit.fit.grow;

import java.util.Arrays;
import java.util.BitSet;
import quadricfit.core.Doubles;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.fit.engine.Fitter;
import java.util.stream.IntStream;
import java.util.List;
import quadricfit.points.Meshes;
import quadricfit.points.Points;
import quadricfit.fit.model.Problem;
import quadricfit.core.QuadricException;
import quadricfit.fit.engine.Requirements;
import quadricfit.fit.Residuals;
import quadricfit.geometry.Shape;
import quadricfit.fit.search.Sheets;
import quadricfit.geometry.Surface;
import quadricfit.core.Text;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.Vec;
/**
 * Alternately fits a surface and adds the neighbours that agree with it in position and normal. The
 * region grows by a constant factor between fits, so the whole takes time linear in its size.
 */
public final class RegionGrower {
  private static final double GROWTH = 1.4;
  private static final double DEVIATIONS = 3.5;
  private static final int FIT_SAMPLE = 600;
  private static final int MAX_ROUNDS = 150;
  private static final int[] SEED_SIZES = {40, 28, 20, 14};
  private static final double LEAST_ANGLE = Math.toRadians(15);
  private static final double MOST_ANGLE = Math.toRadians(70);

  private final Points points;
  private final FitOptions options;
  private final Neighbourhood neighbourhood;
  private double givenDistance = Double.NaN;
  private double givenAngle = Double.NaN;

  /** A surface, and how far from it a point and its normal may be. */
  private final class Rule {
    final Surface surface;
    final double distance;
    final double angle;

    /** Near an edge normals are unreliable; on nearly exact data, position decides alone. */
    final boolean exact;

    Rule(int[] region) {
      int[] sample = Arrays.stream(Points.sampleIndices(region.length, FIT_SAMPLE)).map(i -> region[i]).toArray();
      Fit fit = interimFit(points.subset(sample).sample(FIT_SAMPLE));
      surface = fit.surface();
      double reach = Doubles.quantile(Arrays.stream(sample).mapToDouble(neighbourhood::reach).toArray(), 0.5);
      double noise = fit.get("RMS") * (1 + 12.0 / sample.length);
      exact = noise < 1e-3 * reach && !(givenAngle > 0);
      // A mesh's vertices are smooth but seldom on a quadric, so their first residuals are misleadingly small.
      double least = reach * (exact ? 2e-3 : points.isMesh() ? 0.1 : 0);
      distance = givenDistance > 0 ? givenDistance : Math.max(DEVIATIONS * noise, least);
      double typical = Doubles.quantile(Arrays.stream(sample).mapToDouble(this::angle).toArray(), 0.5);
      angle = givenAngle > 0 ? givenAngle : Math.max(LEAST_ANGLE, Math.min(MOST_ANGLE, 4 * typical));
    }

    private double angle(int index) { return surface.normal(points.get(index)).lineAngle(neighbourhood.normal(index)); }

    boolean accepts(int index) { return Math.abs(surface.distance(points.get(index))) <= distance && (exact || angle(index) <= angle); }
  }

  public RegionGrower(Points input, FitOptions options) {
    Points finite = input.finite();
    points = finite.isMesh() ? Meshes.welded(finite) : finite;
    this.options = Requirements.checked(options);
    if (options.type().isCurve()) throw new QuadricException("A region grows over a surface, so its type cannot be " + options.type() + ".");
    if (points.size() == 0) throw new QuadricException("There are no points to grow over.");
    neighbourhood = new Neighbourhood(points);
  }

  /** The points that indices refer to: finite, and a mesh's vertices only once. */
  public Points points() { return points; }

  /** How far a point may be from the surface, in place of an estimate. */
  public RegionGrower distance(double value) {
    givenDistance = Text.positive("tolerance", value);
    return this;
  }

  /** How far a point's normal may be from the surface's, in degrees, in place of an estimate. */
  public RegionGrower angle(double degrees) {
    givenAngle = Math.toRadians(Text.positive("max_angle", degrees));
    return this;
  }

  /** Grows from the surroundings of one or more positions on the surface. */
  public Fit growFrom(List<Vec> seeds) {
    double radius = UnitFrame.of(points.sample(Problem.SAMPLE)).unit;
    IntStream.Builder start = IntStream.builder();
    for (Vec seed : seeds) {
      int centre = neighbourhood.nearest(seed);
      double gap = points.get(centre).distance(seed);
      if (gap > Math.max(neighbourhood.reach(centre), 0.02 * radius))
        throw new QuadricException("The seed " + seed + " is off the surface: the nearest point, " + points.get(centre) + ", is " + Text.rounded(gap, 3) + " away.");
      for (int index : cleanPatch(centre)) start.add(index);
    }
    return growFrom(start.build().distinct().toArray());
  }

  /** Grows from a selection of {@link #points()}. */
  public Fit growFrom(int[] seed) {
    int needed = Requirements.pointsNeeded(options) + 1;
    if (seed.length < needed) throw new QuadricException("The seed is too small: it has " + Text.count(seed.length, "point") + ", and type " + options.type() + " needs " + needed + ". Select more.");
    int[] region = seed;
    int settled = 0;
    for (int round = 0; round < MAX_ROUNDS && settled < 3; round++) {
      options.progress().report((double) region.length / points.size());
      int[] next = flood(seed, new Rule(region), (int) (GROWTH * region.length) + 5);
      if (next.length < needed) throw new QuadricException("The seed lies on no one " + options.type() + ". Select within one surface, or raise tolerance.");
      settled = next.length > 1.005 * region.length ? 0 : settled + 1;
      region = next;
    }
    Arrays.sort(region);
    return result(region);
  }

  /** The largest patch around a point that stays on its side of any edge. */
  private int[] cleanPatch(int centre) {
    int[] whole = neighbourhood.around(centre, SEED_SIZES[0]);
    for (int size : SEED_SIZES) {
      int[] patch = Arrays.copyOf(whole, Math.min(size, whole.length));
      for (FitType type : Arrays.asList(FitType.of(Shape.PLANE), options.type())) {
        try {
          Fit fit = Fitter.fit(points.subset(patch).sample(size), options.forPlaneOfCurve().type(type).outliers(true));
          int[] kept = fit.residuals().inlierIndices();
          boolean exact = fit.get("RMS") < 1e-4 * neighbourhood.reach(centre);
          if (exact && fit.residuals().isInlier(0) && kept.length > fit.shape().freedom() + 5) return Arrays.stream(kept).map(i -> patch[i]).toArray();
        } catch (QuadricException tooSmall) {
          // The whole patch is used then, and growing reports what is wrong with it.
        }
      }
    }
    return whole;
  }

  /** The connected points that the rule accepts, outwards from the seed, up to a count. */
  private int[] flood(int[] seed, Rule rule, int limit) {
    BitSet seen = new BitSet();
    int[] region = new int[Math.min(limit, points.size())];
    int count = 0;
    for (int head = -1; head < count; head++) {
      for (int index : head < 0 ? seed : neighbourhood.of(region[head])) {
        if (count < region.length && !seen.get(index)) {
          seen.set(index);
          if (rule.accepts(index)) region[count++] = index;
        }
      }
      if (count == region.length) break;
    }
    return Arrays.copyOf(region, count);
  }

  /** While the region is flat to within its noise, a curved fit would only follow that noise. */
  private Fit interimFit(Points sample) {
    Fit plane = Fitter.fit(sample, new FitOptions(FitType.of(Shape.PLANE)));
    try {
      Fit curved = Fitter.fit(sample, options.outliers(false));
      boolean doubled = curved.note().contains(Sheets.DOUBLED);
      return !doubled && curved.get("RMS") * (1.02 + 10.0 / sample.size()) < plane.get("RMS") ? curved : plane;
    } catch (QuadricException tooFlat) {
      return plane;
    }
  }

  private Fit result(int[] region) {
    Fit fit = Fitter.fit(points.subset(region), options.outliers(false));
    Surface surface = fit.surface();
    return fit.toBuilder().statistic("N", points.size())
        .residuals(new Residuals(points, surface, i -> Arrays.binarySearch(region, i) >= 0, i -> surface.foot(points.get(i)))).build();
  }
}
