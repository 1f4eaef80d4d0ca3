package org.fastmra.so2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's methods against direct sums, and their edge cases. */
class CircleEstimatorsTest {
    private static final int ANGLES = 50;
    private static final double SIGMA = 1.5;
    private static final int COUNT = 333;

    private final CircleSignal signal = So2.randomSignal(7, 4);
    private final Simulation<CircleSignal> data =
            So2.simulate(signal).noise(SIGMA).count(COUNT);

    private static List<Estimator<CircleSignal>> methods() {
        return List.of(
                So2.auto(),
                So2.fastMle(),
                So2.fastMle().sweeps(1),
                So2.regression(),
                So2.regression().sweeps(1),
                So2.singlePass(),
                So2.bispectrum(),
                So2.em().maxIterations(200));
    }

    private static Complex at(CircleSignal f, int k) {
        return new Complex(f.real(k), f.imaginary(k));
    }

    /** The likelihood of each angle, straight from the model. */
    private static double[] likelihoods(CircleSignal y, CircleSignal f, int angles) {
        return IntStream.range(0, angles)
                .mapToObj(j -> f.rotate(2 * Math.PI * j / angles))
                .mapToDouble(turned -> IntStream.rangeClosed(0, f.bandlimit())
                        .mapToDouble(k ->
                                Math.pow(at(y, k).subtract(at(turned, k)).norm() / SIGMA, 2) / (k == 0 ? 2 : 1))
                        .sum())
                .map(misfit -> Math.exp(-misfit))
                .toArray();
    }

    private Complex directAlignedMean(CircleSignal f, int k) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < COUNT; i++) {
            CircleSignal y = data.get(i);
            double[] weights = likelihoods(y, f, ANGLES);
            double total = Arrays.stream(weights).sum();
            for (int j = 0; j < ANGLES; j++) {
                sum = sum.add(at(y.rotate(-2 * Math.PI * j / ANGLES), k).multiply(weights[j] / total / COUNT));
            }
        }
        return sum;
    }

    private double directLogLikelihood(CircleSignal f, int angles) {
        return IntStream.range(0, COUNT)
                        .mapToDouble(i -> Math.log(Arrays.stream(likelihoods(data.get(i), f, angles))
                                        .sum()
                                / angles))
                        .sum()
                / COUNT;
    }

    @Test
    void anEmStepAndItsLikelihoodEqualDirectSums() {
        CircleSignal start = So2.randomSignal(7, 5);
        Estimate<CircleSignal> step =
                So2.em().from(start).angles(ANGLES).iterations(1).fit(data);
        for (int k = 0; k <= 7; k++) {
            assertThat(at(step.signal(), k)
                            .subtract(directAlignedMean(start, k))
                            .norm())
                    .isLessThan(2e-6);
        }
        assertThat(step.trace().get(0)).isCloseTo(directLogLikelihood(start, ANGLES), within(1e-5));
        assertThat(So2.logLikelihood(start, data)).isCloseTo(directLogLikelihood(start, 400), within(1e-5));
    }

    @Test
    void eachStepOfTheMarchIsThePapersAndTheLastIsTheFit() {
        CircleMarching method = So2.fastMle().angles(ANGLES);
        CircleMarch march = method.start(data);
        assertThat(march.signal().phase(1)).isZero();
        while (!march.isComplete()) {
            int k = march.frequency() + 1;
            Complex z = directAlignedMean(march.signal(), k);
            assertThat(march.signal()).isEqualTo(march.signal().upToFrequency(k - 1));
            march = march.next();
            Complex expected = z.multiply(march.magnitude(k) / z.norm());
            assertThat(at(march.signal(), k).subtract(expected).norm()).isLessThan(1e-4);
        }
        assertThat(march.signal()).isEqualTo(method.fit(data).signal());
        assertThat(march.logLikelihood()).isCloseTo(directLogLikelihood(march.signal(), ANGLES), within(1e-5));
        assertThatThrownBy(march::next).hasMessageContaining("complete at frequency 7");
    }

    @Test
    void eachStepOfTheRegressionSolvesItsRidgeProblem() {
        CircleMarching method = So2.regression().angles(ANGLES);
        CircleMarch march = method.start(data);
        while (!march.isComplete()) {
            int k = march.frequency() + 1;
            CircleSignal known = march.signal();
            march = march.next();
            // At the minimum of Σ |y − f x|² / σ² + |f|² / r², with x = E e^(−ikθ), the two gradients cancel.
            Complex f = at(march.signal(), k);
            Complex pull = Complex.ZERO;
            for (int i = 0; i < COUNT; i++) {
                double[] weights = likelihoods(data.get(i), known, ANGLES);
                double total = Arrays.stream(weights).sum();
                Complex x = IntStream.range(0, ANGLES)
                        .mapToObj(j -> new Complex(0, -2 * Math.PI * k * j / ANGLES)
                                .exp()
                                .multiply(weights[j] / total))
                        .reduce(Complex.ZERO, Complex::add);
                pull = pull.add(at(data.get(i), k).subtract(f.multiply(x)).multiply(x.conjugate()));
            }
            assertThat(pull.multiply(Math.pow(march.magnitude(k) / SIGMA, 2))
                            .subtract(f)
                            .norm())
                    .isLessThan(1e-3);
        }
        assertThat(march.signal()).isEqualTo(method.fit(data).signal());
        assertThat(method.fit(data).method()).isEqualTo("regression");
    }

    /** Frequency 2 cannot tell θ from θ + π, so it says nothing of frequency 1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSweepOfTheRegressionKeepsFrequencyOne(int bandlimit) {
        CircleSignal truth = So2.randomSignal(bandlimit, 4);
        Observations<CircleSignal> clear = So2.simulate(truth).noise(0.1).count(COUNT);
        assertThat(So2.mse(So2.regression().sweeps(1).fit(clear).signal(), truth))
                .isLessThan(1e-3);
    }

    @Test
    void theSinglePassUsesFrequencyOneAlone() {
        CircleSignal found = So2.singlePass().angles(ANGLES).fit(data).signal();
        assertThat(found.phase(3))
                .isCloseTo(directAlignedMean(found.upToFrequency(1), 3).getArgument(), within(1e-4));
    }

    @Test
    void noAngleOfAFineGridIsLikelierThanAPose() {
        List<Double> poses = So2.poses(signal, data);
        assertThat(poses).hasSize(COUNT).allMatch(angle -> angle >= 0 && angle <= 2 * Math.PI);
        for (int i = 0; i < COUNT; i++) {
            CircleSignal y = data.get(i);
            double best = Arrays.stream(likelihoods(y, signal, 400)).max().orElseThrow();
            assertThat(likelihoods(y, signal.rotate(poses.get(i)), 1)[0] / best).isGreaterThan(1 - 1e-9);
        }
    }

    /** Sixteen samples have a Nyquist term, which the signal of bandlimit 7 lacks. */
    @ParameterizedTest
    @ValueSource(ints = {15, 16})
    void posesOfCleanSamplesAreTheirAngles(int length) {
        double[] angles = {1e-3, 1, Math.PI, 5.4321, 2 * Math.PI - 1e-3};
        double[][] rows = Arrays.stream(angles)
                .mapToObj(angle -> signal.rotate(angle).samples(length))
                .toArray(double[][]::new);
        assertThat(So2.poses(signal, Rows.ofSamples(rows)).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(angles, within(1e-6));
    }

    @Test
    void sweepsRaiseTheLikelihood() {
        double marched = So2.logLikelihood(So2.fastMle().fit(data).signal(), data);
        assertThat(So2.logLikelihood(So2.fastMle().sweeps(2).fit(data).signal(), data))
                .isGreaterThan(marched + 1e-4);
    }

    @Test
    void emNeverLosesLikelihoodAndSaysWhyItStopped() {
        Estimate<CircleSignal> estimate = So2.em().angles(ANGLES).fit(data);
        List<Double> trace = estimate.trace();
        assertThat(trace).hasSizeBetween(10, 2000);
        for (int i = 1; i < trace.size(); i++) {
            assertThat(trace.get(i)).isGreaterThan(trace.get(i - 1) - 2e-6);
        }
        assertThat(estimate.stopReason())
                .contains("the relative change fell below 0.000001 at iteration " + trace.size());
        assertThat(So2.em().angles(ANGLES).tolerance(1e-2).fit(data).trace()).hasSizeLessThan(trace.size());
        assertThat(So2.em().tolerance(0.5).iterations(7).fit(data).trace()).hasSize(7);
        assertThat(So2.em().maxIterations(2).fit(data).warnings()).anyMatch(text -> text.contains("had not converged"));
    }

    @Test
    void emCountsTheTimeOfItsStart() {
        Estimate<CircleSignal> start = So2.em().iterations(50).fit(data);
        assertThat(So2.em().from(start).iterations(0).fit(data).seconds()).isGreaterThan(start.seconds());
        assertThat(So2.em().from(So2.fastMle()).iterations(1).fit(data).signal())
                .isEqualTo(So2.em()
                        .from(So2.fastMle().fit(data))
                        .iterations(1)
                        .fit(data)
                        .signal());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 64})
    void theBispectrumIsExactWithoutNoise(int bandlimit) {
        CircleSignal truth = So2.randomSignal(bandlimit, 2);
        assertThat(So2.mse(
                        So2.bispectrum()
                                .fit(So2.simulate(truth).noise(1e-12).count(20))
                                .signal(),
                        truth))
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-6, 1e-30})
    void highSnrDoesNotOverflow(double sigma) {
        for (Estimator<CircleSignal> method : methods()) {
            assertThat(So2.mse(method.fit(data.noise(sigma)).signal(), signal))
                    .as("%s", method)
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e15})
    void unitsDoNotMatter(double unit) {
        Observations<CircleSignal> scaled = Rows.changed(data, row -> Arrays.setAll(row, i -> row[i] * unit));
        for (Estimator<CircleSignal> method : methods()) {
            double energy = method.fit(data.withUnknownSigma()).signal().energy();
            assertThat(method.fit(scaled).signal().energy() / unit / unit).isCloseTo(energy, withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aVanishingCoefficientGivesAWarning(int frequency) {
        double[] real = {1, 2, -1, 1, 2, 1};
        real[frequency] = 0;
        Observations<CircleSignal> holed =
                So2.simulate(CircleSignal.of(real, new double[6])).noise(0.5).count(2000);
        for (Estimator<CircleSignal> method :
                List.of(So2.fastMle(), So2.regression(), So2.singlePass(), So2.bispectrum())) {
            assertThat(method.fit(holed).warnings()).anyMatch(text -> text.contains("at frequency " + frequency + ";"));
        }
    }

    @Test
    void threadsChangeNoBit() {
        Observations<CircleSignal> many = data.count(7001).withUnknownSigma();
        for (Estimator<CircleSignal> method :
                List.of(So2.auto(), So2.fastMle(), So2.em().iterations(2))) {
            assertThat(method.fit(many, Engine.threads(3)).signal())
                    .isEqualTo(method.fit(many, Engine.threads(1)).signal());
        }
    }

    @Test
    void everySettingShowsInTheText() {
        List<Estimator<CircleSignal>> variants = new ArrayList<>(methods());
        CircleEm em = So2.em();
        variants.addAll(List.of(
                So2.oracle(),
                So2.shrunkOracle(),
                So2.fastMle().angles(48),
                So2.singlePass().angles(48),
                em,
                em.seed(2),
                em.angles(48),
                em.iterations(200),
                em.tolerance(1e-3),
                em.from(signal),
                em.from(signal.rotate(1e-9)),
                em.from(So2.fastMle()),
                em.from(So2.fastMle().sweeps(1))));
        assertThat(variants.stream().map(Object::toString))
                .doesNotHaveDuplicates()
                .noneMatch(text -> text.contains("@"));
    }

    @Test
    void misuseIsExplained() {
        assertThatThrownBy(() -> So2.oracle().fit(data.first(10))).hasMessageContaining("needs the true rotations");
        assertThatThrownBy(() -> So2.fastMle().angles(6).fit(data)).hasMessageContaining("too coarse for bandlimit 7");
        assertThatThrownBy(() -> So2.regression().angles(6).fit(data)).hasMessageContaining("too coarse");
        assertThatThrownBy(() -> So2.poses(So2.randomSignal(3, 1), data)).hasMessageContaining("bandlimit 3, but");
        assertThatThrownBy(() -> So2.em().from(So2.randomSignal(3, 1)).fit(data))
                .hasMessageContaining("bandlimit 3, but the observations have 7");
    }
}
