package org.fastmra.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class MatrixTest {
    private final Random random = new Random(1);
    private final Matrix a = Matrix.gaussian(4, 7, random);
    private final Matrix b = Matrix.gaussian(7, 3, random);

    @Test
    void theProductsAreThoseOfHipparchus() {
        Matrix expected = Matrix.of(MatrixUtils.createRealMatrix(a.toArray())
                .multiply(MatrixUtils.createRealMatrix(b.toArray()))
                .getData());
        for (Matrix product : List.of(
                a.times(b), a.timesTransposed(b.transposed()), a.transposed().transposedTimes(b))) {
            assertThat(product.minus(expected).energy()).isLessThan(1e-26);
        }
    }

    @Test
    void partsJoinAgainAndMayBeEmpty() {
        assertThat(a.rows(0, 1).above(a.rows(1, 4))).isEqualTo(a);
        assertThat(a.columns(0, 5).beside(a.columns(5, 7))).isEqualTo(a);
        assertThat(a.rows(4, 6)).isEqualTo(Matrix.zeros(2, 7));
        assertThat(a.rows(0, 0).transposedTimes(a.rows(0, 0))).isEqualTo(Matrix.zeros(7, 7));
    }

    @Test
    void shapesThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> a.plus(a.transposed())).hasMessage("A 4 x 7 matrix does not fit a 7 x 4 matrix.");
        assertThatThrownBy(() -> b.times(a)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aGramMatrixHasItsRankAndItsRoot() {
        Matrix gram = a.transposedTimes(a);
        Eigen eigen = Eigen.of(gram);
        Matrix root = eigen.apply(value -> Math.sqrt(Math.max(value, 0)));
        assertThat(eigen.countAbove(1e-9)).isEqualTo(4);
        assertThat(Arrays.stream(eigen.values()).sum()).isCloseTo(a.energy(), within(1e-11));
        assertThat(root.times(root).minus(gram).energy()).isLessThan(1e-20);
    }
}
