package org.fastmra.harmonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fastmra.linalg.internal.Matrix;
import org.junit.jupiter.api.Test;

class BallSignalTest {
    private final BallSignal signal = RandomSignals.of(5, 3, 1);

    @Test
    void degreeOneGoesWithYThenZThenX() {
        BallSignal alongX = BallSignal.of(new double[][] {{0}, {0}, {0}, {1}});
        double[][] turned = alongX.rotate(Rotation.ofEuler(Math.PI / 2, 0, 0)).band(1);
        assertThat(Matrix.of(turned).transposed().row(0)).containsExactly(new double[] {1, 0, 0}, within(1e-15));
    }

    @Test
    void isImmutable() {
        double[][] rows = signal.coefficients();
        BallSignal copy = BallSignal.of(rows);
        rows[2][1]++;
        copy.band(1)[0][0]++;
        copy.coefficients()[0][0]++;
        assertThat(copy).isEqualTo(signal);
    }

    @Test
    void cuttingKeepsTheShape() {
        BallSignal low = signal.upToDegree(2);
        assertThat(low.bandlimit()).isEqualTo(5);
        assertThat(low.energy()).isCloseTo(signal.energy(0) + signal.energy(1) + signal.energy(2), within(1e-12));
    }

    @Test
    void errorsNameTheValueAndTheRemedy() {
        assertThatThrownBy(() -> signal.band(7))
                .hasMessage(
                        "Degree 7 is outside this signal's range 0 to 5; expand the volume with a higher bandlimit.");
        assertThatThrownBy(() -> BallSignal.of(new double[5][2]))
                .hasMessageContaining("(L + 1)^2 rows")
                .hasMessageContaining("has 5");
        assertThatThrownBy(() -> BallSignal.of(new double[66 * 66][1]))
                .hasMessageContaining("is 65; use a value from 0 to 64");
        assertThatThrownBy(() -> BallSignal.of(new double[][] {{Double.NaN}})).hasMessageContaining("Row 0 has a NaN");
    }
}
