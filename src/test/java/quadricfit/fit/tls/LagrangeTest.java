package quadricfit.fit.tls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadricfit.Quadrics;
import quadricfit.core.Doubles;
import quadricfit.core.Matrices;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.geometry.Classifier;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;
import quadricfit.sim.Experiments;
import quadricfit.sim.Sim;

/** Lehmann's eq. 35, solved literally by Newton's method with all 4p + 13 unknowns. */
class LagrangeTest {
  private static final int P = 20;
  private static final int UNKNOWNS = 4 * P + 13;

  /** The unknowns are ten coefficients, 3p coordinates, and the multipliers. */
  private static DerivativeStructure lagrangian(
      double[] at, Points observed, RealMatrix precision, Vec axis) {
    DerivativeStructure[] u =
        IntStream.range(0, UNKNOWNS)
            .mapToObj(i -> new DerivativeStructure(UNKNOWNS, 1, i, at[i]))
            .toArray(DerivativeStructure[]::new);
    DerivativeStructure[][] a = {{u[4], u[7], u[8]}, {u[7], u[5], u[9]}, {u[8], u[9], u[6]}};
    DerivativeStructure zero = u[0].multiply(0);
    DerivativeStructure sum = zero;
    double[] errors =
        IntStream.range(0, 3 * P)
            .mapToDouble(i -> at[10 + i] - observed.get(i % P).get(i / P))
            .toArray();
    double[] pull = precision.operate(errors);
    for (int i = 0; i < 3 * P; i++) {
      sum = sum.add(u[10 + i].multiply(2 * pull[i]));
    }
    for (int n = 0; n < P; n++) {
      DerivativeStructure f = u[0];
      for (int i = 0; i < 3; i++) {
        DerivativeStructure row = u[1 + i];
        for (int j = 0; j < 3; j++) {
          row = row.add(a[i][j].multiply(u[10 + j * P + n]));
        }
        f = f.add(row.multiply(u[10 + i * P + n]));
      }
      sum = sum.add(f.multiply(u[10 + 3 * P + n]));
    }
    DerivativeStructure norm = zero.subtract(1);
    for (int i = 1; i < 10; i++) {
      norm = norm.add(u[i].pow(2));
    }
    // With det U = 0, every row of the adjugate is along the axis; the paper omits that v has no
    // part along it.
    DerivativeStructure determinant = zero;
    DerivativeStructure along = zero;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        DerivativeStructure cofactor =
            a[(i + 1) % 3][(j + 1) % 3]
                .multiply(a[(i + 2) % 3][(j + 2) % 3])
                .subtract(a[(i + 1) % 3][(j + 2) % 3].multiply(a[(i + 2) % 3][(j + 1) % 3]));
        determinant = i == 0 ? determinant.add(cofactor.multiply(a[0][j])) : determinant;
        along = along.add(cofactor.multiply(u[1 + j]).multiply(axis.get(i)));
      }
    }
    return sum.add(norm.multiply(u[UNKNOWNS - 3]))
        .add(determinant.multiply(u[UNKNOWNS - 2]))
        .add(along.multiply(u[UNKNOWNS - 1]));
  }

  private static double[] newton(Points observed, RealMatrix covariance) {
    Surface start = Experiments.lehmannCylinder();
    RealMatrix precision =
        MatrixUtils.inverse(covariance).scalarMultiply(covariance.getEntry(0, 0));
    UnaryOperator<double[]> gradient =
        at ->
            Arrays.copyOfRange(
                lagrangian(at, observed, precision, start.pose().w).getAllDerivatives(),
                1,
                UNKNOWNS + 1);
    double[] x = Arrays.copyOf(start.quadric().coefficients(), UNKNOWNS);
    for (int i = 7; i < 10; i++) {
      x[i] /= 2;
    }
    for (int i = 0; i < 3 * P; i++) {
      x[10 + i] = observed.get(i % P).get(i / P);
    }
    for (int iteration = 0; iteration < 7; iteration++) {
      double[] base = gradient.apply(x);
      double[][] hessian = new double[UNKNOWNS][];
      for (int j = 0; j < UNKNOWNS; j++) {
        double[] nudged = x.clone();
        nudged[j] += 1e-7;
        hessian[j] =
            new ArrayRealVector(gradient.apply(nudged))
                .subtract(new ArrayRealVector(base))
                .mapMultiply(1e7)
                .toArray();
      }
      Matrices.addScaled(
          x,
          -1,
          new LUDecomposition(new Array2DRowRealMatrix(hessian).transpose())
              .getSolver()
              .solve(new ArrayRealVector(base))
              .toArray());
    }
    return x;
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal", "axes", "sigmas", "covariances", "full"})
  void theFitAndItsAdjustedPointsAreTheLagrangeSolution(String model) {
    Sim sim = new Sim(1);
    Points points = Experiments.lehmannPoints(sim);
    RealMatrix root = MatrixUtils.createRealIdentityMatrix(3 * P);
    double[] sigmas = sim.random.doubles(P, 0.5, 2).toArray();
    for (int i = 0; i < 3 * P; i++) {
      root.setEntry(
          i, i, model.equals("axes") ? 1 + i / P : model.equals("sigmas") ? sigmas[i % P] : 1);
      for (int j = 0; j < i; j++) {
        if (model.equals("full") || (model.equals("covariances") && (i - j) % P == 0)) {
          root.setEntry(i, j, sim.uniform(-1, 1) * (model.equals("full") ? 0.1 : 1));
        }
      }
    }
    RealMatrix covariance = root.multiply(root.transpose()).scalarMultiply(1e-4);
    FitOptions options = Quadrics.options(Shape.ELLIPTIC_CYLINDER);
    Fit fit =
        switch (model) {
          case "axes" -> Quadrics.fit(points, options.sigma(0.01, 0.02, 0.03));
          case "sigmas" -> Quadrics.fit(points.withSigmas(Matrices.scaled(sigmas, 0.01)), options);
          case "covariances" ->
              Quadrics.fit(
                  points.withCovariances(
                      IntStream.range(0, P)
                          .mapToObj(i -> new int[] {i, P + i, 2 * P + i})
                          .map(at -> covariance.getSubMatrix(at, at).getData())
                          .toArray(double[][][]::new)),
                  options);
          case "full" -> Quadrics.fit(points, options.covariance(covariance.getData()));
          default -> Quadrics.fit(points, options.sigma(0.01));
        };
    double[] x = newton(points, covariance);
    assertEquals(
        0,
        Sim.error(
            fit.surface(),
            Classifier.classify(
                new Quadric(x[0], x[1], x[2], x[3], x[4], x[5], x[6], 2 * x[7], 2 * x[8], 2 * x[9]),
                1e-9)),
        1e-8);
    for (int i = 0; i < 3 * P; i++) {
      assertEquals(x[10 + i], fit.residuals().adjusted(i % P).get(i / P), 1e-8);
    }
    RealVector errors =
        new ArrayRealVector(
            IntStream.range(0, 3 * P)
                .mapToDouble(i -> x[10 + i] - points.get(i % P).get(i / P))
                .toArray());
    assertEquals(13, fit.get("Redundancy"));
    assertEquals(
        errors.dotProduct(MatrixUtils.inverse(covariance).operate(errors)) / 13,
        fit.get("VarianceFactor"),
        1e-7);
  }

  @Test
  void lehmannsExperimentAlwaysConverges() {
    double[] errors = Experiments.lehmann(1000);
    assertTrue(Doubles.quantile(errors, 1) < 5);
    assertTrue(Doubles.quantile(errors, 0.5) <= 0.55);
  }
}
