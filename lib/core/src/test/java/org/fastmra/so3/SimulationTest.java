package org.fastmra.so3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.Simd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private final BallSignal signal = RandomSignals.of(5, 7, 1);

    @Test
    void observationsAreRotatedCopiesAndPosesFindTheRotations() {
        Simulation<BallSignal> data = So3.simulate(signal).noise(1e-6).count(40);
        List<Rotation> poses = So3.poses(signal, data);
        assertThat(poses).hasSize(40);
        for (int j = 0; j < 40; j++) {
            assertThat(RandomSignals.distance(signal.rotate(poses.get(j)), data.get(j)))
                    .isLessThan(1e-3);
        }
    }

    /** Uniform rotations leave nothing in the plain mean above degree 0. */
    @Test
    void rotationsAreUniform() {
        Simulation<BallSignal> data = So3.simulate(signal).noise(1e-3);
        Bands sum = Bands.of(signal.times(0));
        for (int j = 0; j < 600; j++) {
            sum = sum.plus(1, Bands.of(data.get(j)));
        }
        assertThat(sum.anisotropicEnergy() / 600 / Bands.of(signal).anisotropicEnergy())
                .isBetween(0.5, 1.6);
    }

    @Test
    void anObservationDependsOnlyOnTheSeedAndItsIndex() {
        Simulation<BallSignal> data = So3.simulate(signal).count(100);
        assertThat(data.halves().get(1).get(3))
                .isEqualTo(data.count(54).get(53))
                .isNotEqualTo(data.seed(2).get(53));
    }

    @Test
    void readingFewerRowsGivesTheSameValues() {
        Source source = Dataset.of(So3.simulate(signal)).source();
        float[] whole = new float[36 * 7 * Simd.TILE];
        try (Source.Reader reader = source.open()) {
            reader.read(5, 3, 36, whole);
            for (int rows : new int[] {1, 6, 9}) {
                float[] part = new float[rows * 7 * Simd.TILE];
                reader.read(5, 3, rows, part);
                assertThat(part).isEqualTo(Arrays.copyOf(whole, part.length));
            }
        }
    }

    @Test
    void theOracleHasTheErrorOfAnAverage() {
        Simulation<BallSignal> data = So3.simulate(signal).snr(0.1).count(1000);
        double error = RandomSignals.distance(So3.oracle().fit(data).signal(), signal);
        assertThat(error).isCloseTo(Math.sqrt(1 / (0.1 * 1000)), withinPercentage(12));
        assertThatThrownBy(() -> So3.oracle().fit(data.first(10))).hasMessageContaining("needs the true rotations");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.02, 1e6})
    void sigmaIsMeasuredToOnePercentAtAnySnr(double snr) {
        Simulation<BallSignal> data = So3.simulate(signal).snr(snr).count(10_000);
        assertThat(So3.estimateSigma(data)).isCloseTo(data.sigma().orElseThrow(), withinPercentage(1));
    }

    @Test
    void aWrongSigmaIsUsedWithAWarning() {
        Simulation<BallSignal> data = So3.simulate(signal).noise(1).count(3000);
        Estimator<BallSignal> em = So3.em().from(signal).iterations(1).grid(4, 2, 4);
        Estimate<BallSignal> estimate = em.fit(data.withSigma(1.2));
        assertThat(estimate.sigma()).isEqualTo(1.2);
        assertThat(estimate.warnings())
                .singleElement()
                .asString()
                .startsWith("Sigma is given as 1.2, but the data say ");
        assertThat(em.fit(data).warnings()).isEmpty();
    }

    @Test
    void badSettingsAreRefused() {
        assertThatThrownBy(() -> So3.simulate(signal).snr(0)).hasMessage("The SNR is 0; use a finite value above 0.");
        assertThatThrownBy(() -> So3.simulate(signal).noise(-1)).hasMessageContaining("sigma is -1");
        assertThatThrownBy(() -> So3.simulate(signal).count(0)).hasMessageContaining("is 0; use 1 or more");
        assertThatThrownBy(() -> So3.estimateSigma(So3.simulate(signal).count(1)))
                .hasMessageContaining("one observation");
    }
}
