package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WignerTest {
    private static double gap(double[][] a, double[][] b) {
        return Math.sqrt(Matrices.energy(Matrices.plus(a, -1, b)));
    }

    private static double[] harmonics(int bandlimit, double[] u) {
        double[] values = new double[(bandlimit + 1) * (bandlimit + 1)];
        SphericalHarmonics.evaluate(bandlimit, u[0], u[1], u[2], values);
        return values;
    }

    @Test
    void matricesMultiplyAsRotationsDo() {
        List<Rotation> pair = Rotation.random(2, 1);
        double[][][] g = Wigner.matrices(64, pair.get(0));
        double[][][] h = Wigner.matrices(64, pair.get(1));
        double[][][] product = Wigner.matrices(64, pair.get(0).times(pair.get(1)));
        for (int l : new int[] {0, 1, 2, 3, 12, 33, 64}) {
            assertThat(gap(Matrices.times(g[l], h[l]), product[l])).isLessThan(1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8, 0.9, Math.PI})
    void matricesRotateTheHarmonics(double beta) {
        Rotation g = Rotation.ofEuler(0.4, beta, -1.3);
        double[] u = {2 / 7.0, -3 / 7.0, 6 / 7.0};
        double[] before = harmonics(64, u);
        double[] after = harmonics(64, g.apply(u));
        double[][][] matrices = Wigner.matrices(64, g);
        for (int l = 0; l <= 64; l++) {
            double[][] turned = Matrices.times(matrices[l], Matrices.unflatten(before, l * l, 2 * l + 1, 1));
            assertThat(gap(turned, Matrices.unflatten(after, l * l, 2 * l + 1, 1)))
                    .isLessThan(1e-11);
        }
    }

    @Test
    void harmonicsHaveNoCondonShortleySign() {
        double[] values = harmonics(2, new double[] {2 / 7.0, 3 / 7.0, 6 / 7.0});
        double first = Math.sqrt(3 / (4 * Math.PI)) / 7;
        assertThat(Arrays.copyOfRange(values, 1, 4))
                .containsExactly(new double[] {3 * first, 6 * first, 2 * first}, within(1e-15));
        assertThat(values[4]).isCloseTo(Math.sqrt(15 / Math.PI) / 2 * 6 / 49, within(1e-15));
    }

    @Test
    void harmonicsAreOrthonormal() {
        GaussLegendre rule = GaussLegendre.of(7);
        double[][] gram = new double[49][49];
        for (int i = 0; i < 7; i++) {
            for (int j = 0; j < 14; j++) {
                Rotation to = Rotation.ofEuler(j * Math.PI / 7, Math.acos(rule.nodes()[i]), 0);
                double[][] row = {harmonics(6, to.apply(new double[] {0, 0, 1}))};
                gram = Matrices.plus(
                        gram, rule.weights()[i] * Math.PI / 7, Matrices.times(Matrices.transposed(row), row));
            }
        }
        assertThat(gap(gram, Matrices.identity(49))).isLessThan(1e-12);
    }

    @Test
    void generatorsAreTheDerivatives() {
        double[][] axes = Matrices.identity(3);
        for (int a = 0; a < 3; a++) {
            Rotation small = Rotation.aboutAxis(axes[a][0], axes[a][1], axes[a][2], 1e-5);
            double[][] change = Matrices.plus(Wigner.matrices(5, small)[5], -1, Wigner.matrices(5, small.inverse())[5]);
            assertThat(gap(Matrices.scaled(change, 1 / 2e-5), Wigner.generators(5)[a]))
                    .isLessThan(1e-7);
        }
    }
}
