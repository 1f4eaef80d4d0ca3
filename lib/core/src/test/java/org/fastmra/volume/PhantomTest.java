package org.fastmra.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.metrics.Alignment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhantomTest {
    private static final BallBasis BASIS = BallBasis.of(64, 10, 10);

    @ParameterizedTest
    @CsvSource({"C3, 3", "c7, 7", "D2, 4", "D5, 10", "T, 12", "O, 24"})
    void hasItsSymmetryAndNoMore(String symmetry, int order) {
        List<Rotation> group = NamedGroups.named(symmetry);
        BallSignal signal = BASIS.expand(Phantom.create(symmetry, 3));
        assertThat(group).hasSize(order);
        for (Rotation rotation : group) {
            assertThat(BallBasisTest.misfit(signal.rotate(rotation), signal)).isLessThan(5e-4);
        }
        assertThat(BallBasisTest.misfit(signal.rotate(Rotation.ofEuler(0, 0.8, 0)), signal))
                .isGreaterThan(0.1);
    }

    @Test
    void theDefaultIsChiralAndLiesInsideTheBall() {
        Volume phantom = Phantom.create();
        BallSignal signal = BASIS.expand(phantom);
        assertThat(Alignment.of(signal.mirror(), signal).error()).isGreaterThan(0.4);
        assertThat(phantom).hasToString("phantom: 64 x 64 x 64 voxels of 1.5 Å");
        float[] values = phantom.values();
        double outside = 0;
        for (int i = 0; i < values.length; i++) {
            boolean inBall = Math.hypot(Math.hypot(i % 64 - 32, i / 64 % 64 - 32), i / 4096 - 32) < 32;
            outside += inBall ? 0 : Math.abs(values[i]);
        }
        assertThat(outside).isZero();
    }

    @Test
    void theSeedChoosesTheMolecule() {
        Volume first = Phantom.create("C4", 1);
        assertThat(Phantom.create("C4", 1)).isEqualTo(first);
        assertThat(Blobs.misfit(Phantom.create("C4", 2), first)).isGreaterThan(0.5);
    }

    @Test
    void refusesAnUnknownSymmetry() {
        assertThatThrownBy(() -> Phantom.create("I", 1))
                .hasMessage("The symmetry is \"I\"; use C1 to C24, D1 to D24, T or O.");
    }
}
