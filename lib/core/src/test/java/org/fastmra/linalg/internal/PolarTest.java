package org.fastmra.linalg.internal;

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
        Matrix a = Matrix.gaussian(rows, columns, new Random(rows));
        var svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(a.toArray()));
        Matrix expected = Matrix.of(svd.getU().multiply(svd.getVT()).getData());
        assertThat(Polar.factor(a).minus(expected).energy()).isLessThan(1e-22);
    }

    @Test
    void aZeroColumnStaysZero() {
        assertThat(Polar.factor(Matrix.of(new double[][] {{0, 0}, {-2, 0}})).toArray())
                .isDeepEqualTo(new double[][] {{0, 0}, {-1, 0}});
    }
}
