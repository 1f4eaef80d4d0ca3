package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarTest {
    @ParameterizedTest
    @CsvSource({"1,1", "3,3", "9,4", "25,25"})
    void itIsTheProductOfTheSingularVectors(int rows, int columns) {
        double[][] a = Matrices.unflatten(
                new Random(rows).doubles(rows * columns, -1, 1).toArray(), 0, rows, columns);
        var svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(a));
        double[][] expected = svd.getU().multiply(svd.getVT()).getData();
        assertThat(Matrices.energy(Matrices.plus(Polar.factor(a), -1, expected)))
                .isLessThan(1e-22);
    }

    @Test
    void aZeroColumnStaysZero() {
        assertThat(Polar.factor(new double[][] {{0, 0}, {-2, 0}})).isDeepEqualTo(new double[][] {{0, 0}, {-1, 0}});
    }
}
