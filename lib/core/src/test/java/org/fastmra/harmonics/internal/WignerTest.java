package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.linalg.internal.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WignerTest {
    private static double gap(Matrix a, Matrix b) {
        return Math.sqrt(a.minus(b).energy());
    }

    private static double[] harmonics(int bandlimit, double[] u) {
        double[] values = new double[(bandlimit + 1) * (bandlimit + 1)];
        SphericalHarmonics.evaluate(bandlimit, u[0], u[1], u[2], values);
        return values;
    }

    @Test
    void matricesMultiplyAsRotationsDo() {
        List<Rotation> pair = Rotation.random(2, 1);
        Bands g = Wigner.matrices(64, pair.get(0));
        Bands h = Wigner.matrices(64, pair.get(1));
        Bands product = Wigner.matrices(64, pair.get(0).times(pair.get(1)));
        for (int l : new int[] {0, 1, 2, 3, 12, 33, 64}) {
            assertThat(gap(g.band(l).times(h.band(l)), product.band(l))).isLessThan(1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8, 0.9, Math.PI})
    void matricesRotateTheHarmonics(double beta) {
        Rotation g = Rotation.ofEuler(0.4, beta, -1.3);
        double[] u = {2 / 7.0, -3 / 7.0, 6 / 7.0};
        Bands before = Bands.ofRows(Matrix.of(harmonics(64, u)).transposed());
        Bands after = Bands.ofRows(Matrix.of(harmonics(64, g.apply(u))).transposed());
        Bands turned = Wigner.matrices(64, g).times(before);
        for (int l = 0; l <= 64; l++) {

            assertThat(gap(turned.band(l), after.band(l))).isLessThan(1e-11);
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
        Matrix gram = Matrix.zeros(49, 49);
        for (int i = 0; i < 7; i++) {
            for (int j = 0; j < 14; j++) {
                Rotation to = Rotation.ofEuler(j * Math.PI / 7, Math.acos(rule.nodes()[i]), 0);
                Matrix row = Matrix.of(harmonics(6, to.apply(new double[] {0, 0, 1})));
                gram = gram.plus(rule.weights()[i] * Math.PI / 7, row.transposedTimes(row));
            }
        }
        assertThat(gap(gram, Matrix.identity(49))).isLessThan(1e-12);
    }

    @Test
    void generatorsAreTheDerivatives() {
        double[][] axes = Matrix.identity(3).toArray();
        for (int a = 0; a < 3; a++) {
            Rotation small = Rotation.aboutAxis(axes[a][0], axes[a][1], axes[a][2], 1e-5);
            Matrix change = Wigner.matrices(5, small)
                    .minus(Wigner.matrices(5, small.inverse()))
                    .band(5);
            assertThat(gap(change.times(1 / 2e-5), Wigner.generators(5).get(a))).isLessThan(1e-7);
        }
    }
}
