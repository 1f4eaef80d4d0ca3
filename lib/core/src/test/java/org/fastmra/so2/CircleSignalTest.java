package org.fastmra.so2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CircleSignalTest {
    @Test
    void aQuarterTurnTakesCosineToSine() {
        CircleSignal cosine = CircleSignal.ofSamples(1, 0, -1, 0);
        assertThat(cosine.real(1)).isCloseTo(0.5, within(1e-15));
        assertThat(cosine.rotate(Math.PI / 2).samples(4)).containsExactly(new double[] {0, 1, 0, -1}, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 8, 128, 129})
    void samplesComeBack(int length) {
        double[] samples = new Random(length).doubles(length).toArray();
        assertThat(CircleSignal.ofSamples(samples).samples(length)).containsExactly(samples, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 64})
    void alignmentIsExactBetweenGridPoints(int bandlimit) {
        CircleSignal signal = So2.randomSignal(bandlimit, 3);
        assertThat(So2.mse(signal.rotate(4.123456789), signal)).isLessThan(1e-24);
    }

    @Test
    void alignmentTellsTwoNearlyEqualPeaksApart() {
        CircleSignal signal = CircleSignal.of(new double[] {0, 1e-3, 1, 0, 0.5}, new double[] {0, 0, 0, 0, 0.7});
        for (double angle = 0; angle < 6.3; angle += 0.37) {
            assertThat(So2.mse(signal.rotate(angle), signal)).isLessThan(1e-24);
        }
    }

    @Test
    void mseCountsFrequencyZeroAndMissingFrequencies() {
        CircleSignal truth = CircleSignal.of(new double[] {1, 2, 0}, new double[] {0, 0, 1});
        CircleSignal estimate = CircleSignal.of(new double[] {2, 0}, new double[] {0, 4});
        assertThat(So2.mse(estimate, truth)).isCloseTo((1 + 4 + 1) / 6.0, within(1e-14));
    }

    @Test
    void randomSignalsAreStandardNormalAndReal() {
        double energy = LongStream.range(0, 2000)
                .mapToDouble(seed -> So2.randomSignal(5, seed).energy())
                .sum();
        assertThat(energy / 2000).isCloseTo(11, within(0.4));
        assertThat(So2.randomSignal(5, 1).imaginary(0)).isZero();
    }

    @Test
    void badValuesAreRefused() {
        assertThatThrownBy(() -> CircleSignal.of(new double[] {0, Double.NaN}, new double[2]))
                .hasMessage("The coefficient of frequency 1 is NaN or infinite; give finite values.");
        assertThatThrownBy(() -> CircleSignal.of(new double[3], new double[2]))
                .hasMessageContaining("3 real parts and 2");
        assertThatThrownBy(() -> So2.randomSignal(65, 1)).hasMessage("The bandlimit is 65; use a value from 1 to 64.");
        assertThatThrownBy(() -> So2.randomSignal(5, 1).phase(6)).hasMessageContaining("The frequency is 6");
        CircleSignal zero = CircleSignal.ofSamples(0, 0, 0);
        assertThatThrownBy(() -> So2.mse(zero, zero)).hasMessageContaining("true signal is zero");
        assertThatThrownBy(() -> So2.simulate(zero).snr(1)).hasMessageContaining("has no SNR");
    }
}
