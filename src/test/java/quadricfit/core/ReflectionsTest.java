package quadricfit.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

class ReflectionsTest {
  /**
   * Against the textbook's restricted likelihood: yᵀ(V⁻¹ - V⁻¹X(XᵀV⁻¹X)⁻¹XᵀV⁻¹)y and
   * |V||XᵀV⁻¹X|/|XᵀX|.
   */
  @Property(tries = 30, seed = "1")
  void theBandsGiveWhatIsLeftOfAnInverseAndOfADeterminant(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] values =
        Stream.generate(() -> random.doubles(12, -1, 1).toArray())
            .limit(16)
            .toArray(double[][]::new);
    double[][] symmetric = Matrices.restrict(Matrices.identity(12), Arrays.copyOf(values, 12));
    RealMatrix x = MatrixUtils.createRealMatrix(Arrays.copyOfRange(values, 12, 15)).transpose();
    RealMatrix inverse =
        MatrixUtils.inverse(
            MatrixUtils.createRealMatrix(symmetric).add(MatrixUtils.createRealIdentityMatrix(12)));
    RealMatrix normal = x.transpose().multiply(inverse).multiply(x);
    RealMatrix rest =
        inverse.subtract(
            inverse
                .multiply(x)
                .multiply(MatrixUtils.inverse(normal))
                .multiply(x.transpose())
                .multiply(inverse));

    // The repeated column adds nothing.
    Reflections reflections =
        new Reflections(
            new double[][] {values[12], values[13], values[12], values[14]}, values[15]);
    double[][] bands = reflections.tridiagonal(symmetric);
    double pivot = 1;
    double determinant = 1;
    for (int i = reflections.remaining() - 1; i >= 0; i--) {
      pivot = 1 + bands[0][i] - bands[1][i] * bands[1][i] / pivot;
      determinant *= pivot;
    }
    assertEquals(
        Matrices.dot(values[15], rest.operate(values[15])), reflections.leftOver() / pivot, 1e-10);
    assertEquals(
        1,
        determinant
            * determinant(inverse)
            * determinant(x.transpose().multiply(x))
            / determinant(normal),
        1e-9);
  }

  private static double determinant(RealMatrix matrix) {
    return new LUDecomposition(matrix).getDeterminant();
  }
}
