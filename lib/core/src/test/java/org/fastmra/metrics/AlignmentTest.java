package org.fastmra.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.junit.jupiter.api.Test;

class AlignmentTest {
    private final BallSignal truth = RandomSignals.of(8, 5, 1);

    @Test
    void aRotationIsUndone() {
        for (Rotation g : List.of(Rotation.ofEuler(1, 2, 3), Rotation.ofEuler(0.4, Math.PI, 0), Rotation.identity())) {
            Alignment alignment = Alignment.of(truth.rotate(g), truth);
            assertThat(alignment.error()).isLessThan(1e-9);
            assertThat(alignment.rotation().angleTo(g.inverse())).isLessThan(1e-9);
            assertThat(alignment.mirrored()).isFalse();
        }
    }

    @Test
    void theErrorLeavesOutDegreeZero() {
        double[][] rows = truth.times(1.25).coefficients();
        rows[0][0] += 100;
        assertThat(Alignment.of(BallSignal.of(rows), truth).error()).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void aMirrorImageIsWrongAndIsReported() {
        Alignment alignment = Alignment.of(truth.mirror().rotate(Rotation.ofEuler(2, 1, 0)), truth);
        assertThat(alignment.error()).isGreaterThan(0.5);
        assertThat(alignment.mirrored()).isTrue();
    }

    @Test
    void aSignalWithNoHandIsNotCalledMirrored() {
        BallSignal even = Bands.of(truth).plus(1, Bands.of(truth.mirror())).signal();
        assertThat(Alignment.of(even.rotate(Rotation.ofEuler(2, 1, 0)), even).mirrored())
                .isFalse();
    }

    @Test
    void aZeroEstimateHasErrorOne() {
        assertThat(Alignment.of(truth.times(0), truth).error()).isEqualTo(1);
    }

    @Test
    void whatCannotBeComparedIsRefused() {
        assertThatThrownBy(() -> Alignment.of(RandomSignals.of(7, 5, 1), truth))
                .hasMessageContaining("has L = 7 and R = 5, but the reference has L = 8");
        assertThatThrownBy(() -> Alignment.of(truth, truth.upToDegree(0))).hasMessageContaining("not spherical");
    }
}
