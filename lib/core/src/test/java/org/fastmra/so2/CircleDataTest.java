package org.fastmra.so2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulation, the noise level, and rows of real samples. */
class CircleDataTest {
    private final CircleSignal signal = So2.randomSignal(5, 1);

    @Test
    void anObservationDependsOnlyOnTheSeedAndItsIndex() {
        Simulation<CircleSignal> data = So2.simulate(signal).noise(1).count(101);
        assertThat(data.halves().get(1).get(7)).isEqualTo(data.count(5000).get(57));
        assertThat(data.seed(2).get(57)).isNotEqualTo(data.get(57));
        assertThat(data.snr()).isCloseTo(signal.energy() / 6, within(1e-12));
    }

    @Test
    void simulatedNoiseHasPowerSigmaSquaredAndAnglesAreUniform() {
        int count = 20_000;
        Simulation<CircleSignal> data = So2.simulate(signal).noise(2).count(count);
        List<CircleSignal> rows = LongStream.range(0, count).mapToObj(data::get).toList();
        for (int frequency = 0; frequency <= 5; frequency++) {
            int k = frequency;
            double power =
                    rows.stream().mapToDouble(y -> Math.pow(y.magnitude(k), 2)).sum() / count;
            double mean = rows.stream().mapToDouble(y -> y.real(k)).sum() / count;
            assertThat(power).isCloseTo(Math.pow(signal.magnitude(k), 2) + 4, within(0.2));
            assertThat(mean).isCloseTo(k == 0 ? signal.real(0) : 0, within(0.06));
        }
        assertThat(rows).allMatch(y -> y.imaginary(0) == 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.1, 1, 3, 10, 100})
    void sigmaIsMeasuredWithinOnePercent(double sigma) {
        assertThat(So2.estimateSigma(
                        So2.simulate(signal).noise(sigma).count(100_000).withSigma(7)))
                .isCloseTo(sigma, withinPercentage(1));
    }

    @Test
    void sigmaSurvivesCentredRowsAndVaryingOffsets() {
        Observations<CircleSignal> data = So2.simulate(signal).noise(0.7).count(10_000);
        Random random = new Random(1);
        assertThat(So2.estimateSigma(Rows.changed(data, row -> row[0] = 0))).isCloseTo(0.7, withinPercentage(2));
        assertThat(So2.estimateSigma(Rows.changed(data, row -> row[0] += random.nextGaussian())))
                .isCloseTo(0.7, withinPercentage(2));
    }

    @Test
    void frequencyZeroMayHaveComplexNoise() {
        Random random = new Random(1);
        Observations<CircleSignal> data =
                Rows.changed(So2.simulate(signal).noise(4).count(20_000), row -> {
                    row[0] = 1 + Math.sqrt(8) * random.nextGaussian();
                    row[1] = Math.sqrt(8) * random.nextGaussian();
                });
        assertThat(So2.estimateSigma(data)).isCloseTo(4, withinPercentage(1.5));
        assertThat(So2.auto().fit(data).sigma()).isCloseTo(4, withinPercentage(1.5));
    }

    @Test
    void aWrongSigmaIsUsedWithAWarning() {
        Simulation<CircleSignal> data = So2.simulate(signal).noise(1).count(20_000);
        Estimate<CircleSignal> estimate = So2.bispectrum().fit(data.withSigma(0.8));
        assertThat(estimate.sigma()).isEqualTo(0.8);
        assertThat(estimate.warnings()).anyMatch(text -> text.startsWith("The given sigma, 0.8, disagrees"));
        assertThat(So2.bispectrum().fit(data).warnings()).isEmpty();
    }

    @Test
    void sigmaIsNotGuessedFromNothing() {
        assertThatThrownBy(() -> So2.estimateSigma(So2.simulate(signal).count(1)))
                .hasMessage("The noise level cannot be measured from one observation; give sigma.");
        assertThatThrownBy(() -> So2.auto().fit(Rows.ofSamples(new double[10][5])))
                .hasMessageContaining("all zero");
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 12, 32, 200})
    void samplesOfAnyLengthGiveTheSignalAndTheNoiseOfASample(int length) {
        double sigma = 0.5 * Math.sqrt(length);
        double[][] samples = Rows.sampled(signal, length, sigma, 3000, false);
        Observations<CircleSignal> data = Rows.ofSamples(samples);
        Estimate<CircleSignal> estimate = So2.auto().fit(data);
        assertThat(estimate.sigma()).isCloseTo(sigma, withinPercentage(2));
        assertThat(So2.mse(estimate.signal(), signal)).isLessThan(3e-4);
        Estimate<CircleSignal> given =
                So2.em().angles(200).from(estimate).iterations(1).fit(data.withSigma(sigma));
        assertThat(given.sigma()).isCloseTo(sigma, within(1e-12));
        assertThat(given.warnings()).isEmpty();
    }

    @Test
    void anObservationOfSamplesReadsBack() {
        double[][] samples = Rows.sampled(signal, 10, 1, 3, false);
        assertThat(Rows.ofSamples(samples).get(2).samples(10)).containsExactly(samples[2], within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNyquistTermSurvivesAsOneRow(boolean wholeSamples) {
        CircleSignal truth = CircleSignal.ofSamples(4, -3, 2.5, 1, 0, -2, 3, -4);
        Observations<CircleSignal> data = Rows.ofSamples(Rows.sampled(truth, 8, 0.3, 5000, wholeSamples));
        assertThat(Math.pow(truth.magnitude(4), 2) / truth.energy()).isGreaterThan(0.3);
        for (Estimator<CircleSignal> method : List.of(So2.auto(), So2.fastMle(), So2.bispectrum())) {
            double[] row = method.fit(data).signal().samples(8);
            assertThat(So2.mse(CircleSignal.ofSamples(row), truth))
                    .as(method.name())
                    .isLessThan(1e-3);
        }
    }
}
