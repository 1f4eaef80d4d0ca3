package org.fastmra.so3.internal.bispectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.linalg.internal.Matrix;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CouplingTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 4", "3, 3", "5, 7", "20, 44"})
    void couplingCommutesWithRotation(int a, int b) {
        Bands wigner = Wigner.matrices(a + b, Rotation.ofEuler(0.3, 1.1, 2.5));
        Random random = new Random(1);
        double[] left = random.doubles(2L * a + 1, -1, 1).toArray();
        double[] right = random.doubles(2L * b + 1, -1, 1).toArray();
        Coupling coupling = new Coupling(a, b);
        assertThat(coupling.apply(turned(wigner.band(a), left), turned(wigner.band(b), right)))
                .containsExactly(turned(wigner.band(a + b), coupling.apply(left, right)), within(1e-11));
        for (int row = 0; row <= 2 * (a + b); row++) {
            assertThat(coupling.terms(row).stream()
                            .mapToDouble(term -> term.weight() * term.weight())
                            .sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    private static double[] turned(Matrix matrix, double[] vector) {
        return MatrixUtils.createRealMatrix(matrix.toArray()).operate(vector);
    }
}
