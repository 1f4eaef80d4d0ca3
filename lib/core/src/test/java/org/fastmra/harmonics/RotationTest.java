package org.fastmra.harmonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RotationTest {
    private static final double QUARTER = Math.PI / 2;

    @Test
    void eulerAnglesAreActiveAndZyz() {
        assertThat(Rotation.ofEuler(QUARTER, 0, 0).apply(new double[] {1, 0, 0}))
                .containsExactly(new double[] {0, 1, 0}, within(1e-15));
        assertThat(Rotation.ofEuler(0, QUARTER, 0).apply(new double[] {0, 0, 1}))
                .containsExactly(new double[] {1, 0, 0}, within(1e-15));
        assertThat(Rotation.ofEuler(0, QUARTER, QUARTER).apply(new double[] {0, 1, 0}))
                .containsExactly(new double[] {0, 0, 1}, within(1e-15));
    }

    @Test
    void anglesAndMatricesGiveTheRotationBackAtThePolesToo() {
        List<Rotation> rotations = new ArrayList<>(Rotation.random(50, 1));
        for (double beta : new double[] {0, 1e-9, Math.PI - 1e-9, Math.PI}) {
            rotations.add(Rotation.ofEuler(0.7, beta, -2.1));
        }
        for (Rotation g : rotations) {
            assertThat(Rotation.ofEuler(g.alpha(), g.beta(), g.gamma()).angleTo(g))
                    .isLessThan(1e-14);
            assertThat(Rotation.ofMatrix(g.matrix()).angleTo(g)).isLessThan(1e-14);
            assertThat(g.times(g.inverse()).angleTo(Rotation.identity())).isLessThan(1e-14);
        }
    }

    @Test
    void aProductAppliesItsArgumentFirst() {
        Rotation g = Rotation.aboutAxis(1, 2, 3, 0.9);
        Rotation h = Rotation.ofEuler(0.3, 1.1, 2);
        double[] point = {0.2, -1, 3};
        assertThat(g.times(h).apply(point)).containsExactly(g.apply(h.apply(point)), within(1e-14));
    }

    /** Under the Haar measure the angle has the density (1 − cos θ) / π. */
    @Test
    void randomRotationsAreUniform() {
        List<Rotation> sample = Rotation.random(40_000, 3);
        Rotation anywhere = Rotation.ofEuler(1, 2, 3);
        double near = sample.stream().filter(g -> g.angleTo(anywhere) < QUARTER).count() / 40_000.0;
        assertThat(near).isCloseTo((QUARTER - 1) / Math.PI, within(0.007));
    }

    @Test
    void aReflectionIsRefused() {
        assertThatThrownBy(() -> Rotation.ofMatrix(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}))
                .hasMessageContaining("determinant +1");
    }
}
