package org.fastmra.so2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded statistical claims, on the paper's random signals. */
class CircleAccuracyTest {
    private static final int SEEDS = 4;

    /** At sigma 2 and above, this grid gives the same estimates as 1,000 angles. */
    private static final int ANGLES = 100;

    /** Frequencies 3 to 16 are empty. */
    private static final CircleSignal SMOOTH =
            CircleSignal.of(Arrays.copyOf(new double[] {1, 2, -1}, 17), Arrays.copyOf(new double[] {0, 1, 1.5}, 17));

    private static Simulation<CircleSignal> data(int seed, double sigma, int count) {
        return So2.simulate(So2.randomSignal(5, seed)).noise(sigma).count(count).seed(seed);
    }

    private static double meanMse(
            Function<Simulation<CircleSignal>, Estimate<CircleSignal>> fit, double sigma, int count) {
        return IntStream.rangeClosed(1, SEEDS)
                        .mapToDouble(seed ->
                                So2.mse(fit.apply(data(seed, sigma, count)).signal(), So2.randomSignal(5, seed)))
                        .sum()
                / SEEDS;
    }

    @Test
    void theFastMleImprovesWithMoreObservations() {
        CircleMarching fast = So2.fastMle().angles(ANGLES);
        double some = meanMse(fast::fit, 2, 10_000);
        assertThat(some).isLessThan(meanMse(fast::fit, 2, 1000) / 3);
        assertThat(meanMse(fast::fit, 2, 100_000)).isLessThan(some / 3);
    }

    @Test
    void theSinglePassIsWorseAtLowSnr() {
        assertThat(meanMse(So2.singlePass().angles(ANGLES)::fit, 3, 50_000))
                .isGreaterThan(5 * meanMse(So2.fastMle().angles(ANGLES)::fit, 3, 50_000));
    }

    /** An empty frequency's magnitude falls only as n^(−1/4) in the second moment, and as n^(−1/2) in a regression. */
    @Test
    void theRegressionBeatsTheFastMleWhereFrequenciesAreEmpty() {
        Simulation<CircleSignal> data = So2.simulate(SMOOTH).noise(1).count(5000);
        assertThat(So2.mse(So2.regression().angles(ANGLES).fit(data).signal(), SMOOTH))
                .isLessThan(So2.mse(So2.fastMle().angles(ANGLES).fit(data).signal(), SMOOTH) / 5);
    }

    @Test
    void theShrunkOracleRemovesMostNoiseFromEmptyFrequencies() {
        double plain = 0;
        double shrunk = 0;
        for (int seed = 1; seed <= 100; seed++) {
            Simulation<CircleSignal> data =
                    So2.simulate(SMOOTH).noise(3).count(200).seed(seed);
            CircleSignal mean = So2.oracle().fit(data).signal();
            CircleSignal found = So2.shrunkOracle().fit(data).signal();
            assertThat(found.real(0)).isEqualTo(mean.real(0));
            assertThat(found.magnitude(1) / mean.magnitude(1)).isBetween(0.97, 1.0);
            assertThat(found.phase(2)).isCloseTo(mean.phase(2), within(1e-12));
            plain += mean.energy() - mean.upToFrequency(2).energy();
            shrunk += found.energy() - found.upToFrequency(2).energy();
        }
        // An empty frequency's power x is exponential, and (x − 1)² / x is left of it above 1: in the mean, E₁(1).
        assertThat(shrunk / plain).isCloseTo(0.219, within(0.04));
    }

    @Test
    void atLowNoiseEmErrsAsTheKnownRotationsDo() {
        double sigma = 0.2;
        int count = 10_000;
        // Six coefficients, each off by σ²/n, over an energy of about 11.
        double expected = 6 * sigma * sigma / count / 11;
        assertThat(meanMse(So2.em()::fit, sigma, count)).isBetween(expected / 3, expected * 3);
        assertThat(meanMse(So2.oracle()::fit, sigma, count)).isBetween(expected / 3, expected * 3);
    }

    @Test
    void theGapBetweenTheFastMleAndEmClosesInHeavyNoise() {
        CircleMarching fast = So2.fastMle().angles(48);
        CircleEm em = So2.em().from(fast).angles(48).tolerance(1e-4);
        double moderate = meanMse(fast::fit, 2, 5000) / meanMse(em::fit, 2, 5000);
        double heavy = meanMse(fast::fit, 6, 5000) / meanMse(em::fit, 6, 5000);
        assertThat(heavy).isLessThan(1.2).isLessThan(moderate / 1.2);
    }

    @Test
    void emNeedsMorePassesAsTheNoiseGrows() {
        CircleEm em = So2.em().from(So2.fastMle().angles(ANGLES)).angles(ANGLES);
        assertThat(em.fit(data(1, 3, 10_000)).trace())
                .hasSizeGreaterThan(5 * em.fit(data(1, 1, 10_000)).trace().size());
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1000", "1, 200", "2.5, 100", "5, 48"})
    void autoWithoutSigmaMatchesConvergedEm(double sigma, int angles) {
        double em = meanMse(So2.em().angles(angles).tolerance(2e-5)::fit, sigma, 5000);
        assertThat(meanMse(data -> So2.auto().fit(data.withUnknownSigma()), sigma, 5000))
                .isLessThan(1.2 * em);
    }

    @Test
    void autoReachesTheLikelihoodOfEmInAFewSteps() {
        Simulation<CircleSignal> data = data(1, 4, 20_000);
        Estimate<CircleSignal> em =
                So2.em().from(So2.randomSignal(5, 1)).angles(64).fit(data);
        Estimate<CircleSignal> auto = So2.auto().fit(data);
        assertThat(auto.logLikelihood().orElseThrow())
                .isCloseTo(em.logLikelihood().orElseThrow(), within(0.05 / 20_000));
        assertThat(auto.trace()).hasSizeLessThan(em.trace().size() / 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2 3 5", "2 4 6", "3 5", "4", "1 6"})
    void autoNeedsNoParticularFrequency(String present) {
        double[] real = new double[7];
        double[] imaginary = new double[7];
        for (String frequency : present.split(" ", -1)) {
            int k = Integer.parseInt(frequency);
            real[k] = 2 * Math.cos(k * k);
            imaginary[k] = 2 * Math.sin(k * k);
        }
        CircleSignal truth = CircleSignal.of(real, imaginary);
        for (double sigma : new double[] {1e-3, 0.5}) {
            Observations<CircleSignal> data =
                    So2.simulate(truth).noise(sigma).count(2000).withUnknownSigma();
            assertThat(So2.mse(So2.auto().fit(data).signal(), truth) * truth.energy())
                    .isLessThan(20 * sigma * sigma / 2000);
        }
    }

    @Test
    void autoFindsAFrequencyThatItsPowerHides() {
        CircleSignal truth = CircleSignal.of(new double[] {0, 2, 2, 0.05}, new double[] {0, 0, 1, 0.05});
        CircleSignal found =
                So2.auto().fit(So2.simulate(truth).noise(1).count(10_000)).signal();
        assertThat(So2.align(found, truth).phase(3)).isCloseTo(Math.PI / 4, within(0.4));
        assertThat(found.magnitude(3)).isCloseTo(truth.magnitude(3), within(0.025));
    }

    @Test
    void halvesConfirmTheFrequenciesThatAreThere() {
        CircleSignal truth = CircleSignal.of(new double[] {1, 2, -1, 1.5, 0, 0}, new double[] {0, 0, 1, 1, 0, 0});
        CircleHalfSets halves = So2.halves(
                So2.auto(), So2.simulate(truth).noise(2).count(20_000).withUnknownSigma());
        assertThat(halves.foundFrequencies()).containsExactly(1, 2, 3);
        assertThat(halves.found()).isTrue();
        assertThat(halves.highestFrequency()).hasValue(3);
        assertThat(halves.agreement()[2]).isGreaterThan(0.99);
        assertThat(halves.second().signal().phase(3))
                .isCloseTo(halves.first().signal().phase(3), within(0.1));
        assertThat(halves).asString().startsWith("The halves confirm frequencies 1, 2, 3 of 5");
    }

    @Test
    void halvesTurnTogetherOntoASignal() {
        CircleHalfSets halves = So2.halves(So2.fastMle().angles(ANGLES), data(1, 1, 2000));
        CircleSignal target = halves.first().signal().rotate(2);
        CircleHalfSets turned = halves.alignedTo(target);
        assertThat(turned.first().signal().samples(11)).containsExactly(target.samples(11), within(1e-9));
        assertThat(turned.second().signal().samples(11))
                .containsExactly(halves.second().signal().rotate(2).samples(11), within(1e-9));
        assertThat(turned.foundFrequencies()).isNotEmpty().isEqualTo(halves.foundFrequencies());

        // A rougher target must not pull the halves apart, as it would if each were aligned alone.
        assertThat(halves.alignedTo(target.upToFrequency(1)).agreement())
                .containsExactly(halves.agreement(), within(1e-12));
    }

    @Test
    void halvesFindALoneFrequency() {
        CircleSignal tone = CircleSignal.of(new double[] {0, 0, 1, 0}, new double[4]);
        assertThat(So2.halves(So2.auto(), So2.simulate(tone).noise(2).count(10_000))
                        .foundFrequencies())
                .containsExactly(2);
    }

    @Test
    void halvesOfPureNoiseFindNothingThoughTheyOftenCorrelate() {
        Simulation<CircleSignal> noise =
                So2.simulate(CircleSignal.of(new double[6], new double[6])).count(4000);
        double highest = 0;
        for (int seed = 0; seed < 20; seed++) {
            // Too low a sigma makes the marching see a signal in the noise.
            CircleHalfSets marched =
                    So2.halves(So2.fastMle().angles(48), noise.seed(seed).withSigma(0.97));
            CircleHalfSets auto = So2.halves(So2.auto(), noise.seed(seed).withUnknownSigma());
            assertThat(marched.found()).isFalse();
            assertThat(marched.highestFrequency()).isEmpty();
            assertThat(auto).asString().startsWith("Nothing was found");
            highest = Math.max(highest, marched.overallAgreement());
        }
        assertThat(highest).isGreaterThan(0.7);
    }
}
