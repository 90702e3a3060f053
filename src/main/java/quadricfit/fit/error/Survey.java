package quadricfit.fit.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quadricfit.core.Chunks;
import quadricfit.core.Matrices;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Problem;
import quadricfit.fit.tls.Adjuster;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** The residuals of a fit, summed over patches of its surface in one pass over the points. */
final class Survey {
  /** Few points get 2^5 patches, which they can fill; from so many on, 2^6. */
  private static final int MANY = 300;

  /** The patches are laid out on a sample with so many points for each. */
  private static final int POINTS_PER_PATCH = 16;

  // Where each of a patch's sums is kept, after those of the ten monomials.
  private static final int PLACES = Quadric.TERMS;
  private static final int WEIGHTS = PLACES + Partition.PLACE;
  private static final int PULLS = WEIGHTS + 1;
  private static final int OFFSETS = WEIGHTS + 2;
  private static final int SUMS = WEIGHTS + 3;

  // The sums over all patches, after those of the monomials times the offset.
  private static final int COUNT = Quadric.TERMS;
  private static final int SQUARES = COUNT + 1;
  private static final int STIFFNESS = COUNT + 2;
  private static final int OFFSET_SQUARES = COUNT + 3;
  private static final int TOTALS = COUNT + 4;

  final Problem problem;
  final Quadric quadric;

  /** The noise variance that the residuals' means follow from. */
  final double variance;

  /** In the order of the {@link Partition}; empty ones have weight 0. */
  final List<Spot> spots = new ArrayList<>();

  /** The number of points, and the weighted sum of their squared pulls. */
  final double count;

  final double squares;

  /** The mean rate at which a pull follows its residual. */
  final double stiffness;

  /** What the residuals' means add to the cost's gradient. */
  final double[] push;

  /** The root mean square of those means, over the noise. */
  final double bendInNoise;

  /** The places of a sample, with their weights and pulls. */
  private final double[][] sample;

  private final Model model;
  private final Vec[] rows = new Vec[3];

  /** The points are the problem's, or a sample of them. */
  Survey(Problem problem, Points points, Model model, double variance) {
    this.problem = problem;
    this.variance = variance;
    this.model = model;
    quadric = model.quadric();
    Vec along = problem.options.type().isCurve() ? model.pose().w : Vec.ZERO;
    Pose axes = problem.principalAxes();
    Arrays.setAll(rows, k -> axes.axis(k).across(along));
    int depth = points.size() < MANY ? 5 : 6;
    sample = places(problem.sample.sample(POINTS_PER_PATCH << depth));
    Partition partition = new Partition(sample, depth);
    Adjuster adjuster = new Adjuster(points, problem.noise, problem.frame, quadric);
    double[] sums =
        Chunks.sum(
            points.size(),
            (from, to) -> {
              double[] part = new double[TOTALS + SUMS * partition.size()];
              adjuster.visit(
                  from,
                  to,
                  problem.cutoff,
                  new Observer(this, points, seen -> add(seen, partition, part)));
              return part;
            });
    count = sums[COUNT];
    squares = sums[SQUARES];
    stiffness = Math.max(0.5, sums[STIFFNESS] / count);
    bendInNoise = Math.sqrt(sums[OFFSET_SQUARES] / count / variance);
    double[][] jacobian = model.jacobian();
    push = Matrices.scaled(Matrices.times(jacobian, sums), stiffness);
    for (int at = TOTALS; at < sums.length; at += SUMS) {
      double[] own = Arrays.copyOfRange(sums, at, at + SUMS);
      double share = own[WEIGHTS] > 0 ? 1 / own[WEIGHTS] : 0;
      spots.add(
          new Spot(
              own[WEIGHTS],
              Matrices.scaled(Arrays.copyOfRange(own, PLACES, WEIGHTS), share),
              own[PULLS] * share,
              own[OFFSETS] * share,
              Matrices.times(jacobian, own)));
    }
  }

  double radiusOfCurvature() {
    Surface surface = problem.surface(model);
    return surface == null ? 1 : Curvature.radius(surface, problem.sample, problem.frame);
  }

  /**
   * The share of the pulls' variance that nearest neighbours in the sample surely have in common.
   */
  double sharedByNeighbours() {
    Partition pairs =
        new Partition(sample, 30 - Integer.numberOfLeadingZeros(Math.max(4, sample.length)));
    double[][] cells = Matrices.zeros(2, pairs.size());
    double total = 0;
    for (double[] place : sample) {
      int cell = pairs.patchOf(place);
      cells[0][cell] += place[Observer.WEIGHT];
      cells[1][cell] += place[Observer.WEIGHT] * place[Observer.PULL];
      total += place[Observer.WEIGHT] * place[Observer.PULL] * place[Observer.PULL];
    }
    double within = total;
    int freedom = sample.length;
    for (int cell = 0; cell < pairs.size(); cell++) {
      if (cells[0][cell] > 0) {
        within -= cells[1][cell] * cells[1][cell] / cells[0][cell];
        freedom--;
      }
    }
    // Two standard errors are allowed for chance.
    return freedom < 1
        ? 0
        : Math.max(
            0, 1 - within / freedom / (total / sample.length) * (1 + 2 / Math.sqrt(freedom)));
  }

  /** The fourth moment of the sample's pulls over the squared second: 3 for normal noise. */
  double kurtosis() {
    double second = 0;
    double fourth = 0;
    for (double[] place : sample) {
      double square = place[Observer.WEIGHT] * place[Observer.PULL] * place[Observer.PULL];
      second += square;
      fourth += square * square;
    }
    return sample.length * fourth / (second * second);
  }

  private double[][] places(Points some) {
    List<double[]> places = new ArrayList<>();
    new Adjuster(some, problem.noise, problem.frame, quadric)
        .visit(
            0,
            some.size(),
            problem.cutoff,
            new Observer(this, some, seen -> places.add(standardized(seen.place).clone())));
    return places.toArray(new double[0][]);
  }

  /**
   * Turns a place into the points' principal axes, so that the patches turn with the data. Along a
   * curve, points are neighbours however far they are from its plane.
   */
  private double[] standardized(double[] place) {
    for (int at = 0; at < Partition.PLACE; at += 3) {
      double x = place[at];
      double y = place[at + 1];
      double z = place[at + 2];
      for (int k = 0; k < 3; k++) {
        place[at + k] = x * rows[k].x + y * rows[k].y + z * rows[k].z;
      }
    }
    return place;
  }

  private void add(Observer seen, Partition partition, double[] sums) {
    double[] place = seen.place;
    double x = place[0];
    double y = place[1];
    double z = place[2];
    double weight = place[Observer.WEIGHT];
    double pull = place[Observer.PULL];
    int at = TOTALS + SUMS * partition.patchOf(standardized(place));
    addMonomials(sums, at, weight / seen.slope, x, y, z);
    addMonomials(sums, 0, weight * seen.offset / seen.slope, x, y, z);
    for (int k = 0; k < Partition.PLACE; k++) {
      sums[at + PLACES + k] += weight * place[k];
    }
    sums[at + WEIGHTS] += weight;
    sums[at + PULLS] += weight * pull;
    sums[at + OFFSETS] += weight * seen.offset;
    sums[COUNT]++;
    sums[SQUARES] += weight * pull * pull;
    sums[STIFFNESS] += seen.stiffness;
    sums[OFFSET_SQUARES] += weight * seen.offset * seen.offset;
  }

  private static void addMonomials(
      double[] sums, int at, double factor, double x, double y, double z) {
    double fx = factor * x;
    double fy = factor * y;
    double fz = factor * z;
    sums[at] += factor;
    sums[at + 1] += fx;
    sums[at + 2] += fy;
    sums[at + 3] += fz;
    sums[at + 4] += fx * x;
    sums[at + 5] += fy * y;
    sums[at + 6] += fz * z;
    sums[at + 7] += fx * y;
    sums[at + 8] += fx * z;
    sums[at + 9] += fy * z;
  }
}
