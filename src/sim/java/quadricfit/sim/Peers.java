package quadricfit.sim;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.Classifier;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** Other people's methods, written from their papers with Commons Math, to compare against. */
public final class Peers {
  private Peers() {}

  /**
   * Li and Griffiths, "Least squares ellipsoid specific fitting", with k = 4. Null if it gives no
   * real surface.
   */
  public static Surface liGriffiths(Points points) {
    UnitFrame frame = UnitFrame.of(points);
    RealMatrix scatter = scatter(points, frame);
    RealMatrix cross = scatter.getSubMatrix(0, 3, 4, 9);
    RealMatrix eliminate = MatrixUtils.inverse(scatter.getSubMatrix(0, 3, 0, 3)).multiply(cross);
    RealMatrix reduced =
        scatter.getSubMatrix(4, 9, 4, 9).subtract(cross.transpose().multiply(eliminate));
    RealMatrix constraint = MatrixUtils.createRealMatrix(6, 6);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        constraint.setEntry(i, j, i == j ? -1 : 1);
      }
      constraint.setEntry(3 + i, 3 + i, -1);
    }
    var svd = new SingularValueDecomposition(reduced);
    RealMatrix root =
        svd.getV()
            .multiply(
                MatrixUtils.createRealDiagonalMatrix(
                    Arrays.stream(svd.getSingularValues()).map(s -> 1 / Math.sqrt(s)).toArray()));
    RealMatrix whitened = root.transpose().multiply(constraint).multiply(root);
    RealVector quadratic =
        root.operate(new EigenDecomposition(whitened.add(whitened.transpose())).getEigenvector(0));
    return world(eliminate.operate(quadratic).mapMultiply(-1).append(quadratic).toArray(), frame);
  }

  /** The plain algebraic fit with unit coefficients, which Beale et al. call "no prior". */
  public static Surface algebraic(Points points) {
    UnitFrame frame = new UnitFrame(Vec.ZERO, 1);
    return world(new SingularValueDecomposition(scatter(points, frame)).getV().getColumn(9), frame);
  }

  /**
   * The textbook fit of Fiji's present tools: normal equations of the design matrix, then centre
   * and semi-axes.
   */
  public static double[] textbook(double[] x, double[] y, double[] z) {
    double[][] rows = new double[x.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          new double[] {
            x[i] * x[i],
            y[i] * y[i],
            z[i] * z[i],
            2 * x[i] * y[i],
            2 * x[i] * z[i],
            2 * y[i] * z[i],
            2 * x[i],
            2 * y[i],
            2 * z[i]
          };
    }
    RealMatrix design = new Array2DRowRealMatrix(rows, false);
    RealMatrix transposed = design.transpose();
    double[] v =
        new SingularValueDecomposition(transposed.multiply(design))
            .getSolver()
            .solve(transposed.operate(new ArrayRealVector(x.length, 1)))
            .toArray();
    RealMatrix a =
        new Array2DRowRealMatrix(
            new double[][] {{v[0], v[3], v[4]}, {v[3], v[1], v[5]}, {v[4], v[5], v[2]}});
    RealVector centre =
        new SingularValueDecomposition(a)
            .getSolver()
            .solve(new ArrayRealVector(v, 6, 3).mapMultiply(-1));
    double level = 1 + centre.dotProduct(a.operate(centre));
    return Arrays.stream(new EigenDecomposition(a).getRealEigenvalues())
        .map(value -> Math.sqrt(level / value))
        .toArray();
  }

  /** The ellipsoid with the second moments of these voxel centres, each voxel taken as a box. */
  public static Surface volumeMoments(Points voxels, Vec size) {
    Vec centre = voxels.centroid();
    RealMatrix covariance =
        MatrixUtils.createRealDiagonalMatrix(size.times(size).times(1.0 / 12).toArray());
    for (Vec p : voxels) {
      RealVector offset = new ArrayRealVector(p.minus(centre).toArray());
      covariance = covariance.add(offset.outerProduct(offset).scalarMultiply(1.0 / voxels.size()));
    }
    return new Surface(
        Shape.ELLIPSOID,
        Pose.IDENTITY,
        Arrays.stream(new EigenDecomposition(covariance).getRealEigenvalues())
            .map(v -> Math.sqrt(5 * v))
            .toArray());
  }

  private static RealMatrix scatter(Points points, UnitFrame frame) {
    RealMatrix design =
        new Array2DRowRealMatrix(
            Sim.list(points).stream()
                .map(p -> Quadric.monomials(frame.toUnit(p)))
                .toArray(double[][]::new));
    return design.transpose().multiply(design);
  }

  private static Surface world(double[] coefficients, UnitFrame frame) {
    Surface surface = Classifier.classify(new Quadric(coefficients), 1e-12);
    return surface == null ? null : frame.toWorld(surface);
  }
}
