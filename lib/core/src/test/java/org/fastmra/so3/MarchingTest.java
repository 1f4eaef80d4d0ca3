package org.fastmra.so3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.metrics.Alignment;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarchingTest {
    private final BallSignal signal = RandomSignals.of(4, 10, 1);
    private final Simulation<BallSignal> data = So3.simulate(signal).snr(0.1).count(3001);

    private double error(Estimator<BallSignal> estimator, Observations<BallSignal> observations) {
        return Alignment.of(estimator.fit(observations).signal(), signal).error();
    }

    @Test
    void theErrorFallsAsTheRootOfTheCount() {
        double few = error(So3.fastMle(), data.count(2000));
        double many = error(So3.fastMle(), data.count(32_000));
        assertThat(few / many).isBetween(2.8, 5.5);
    }

    @Test
    void aSignalAndItsMirrorImageEachKeepTheirHand() {
        for (BallSignal truth : List.of(signal, signal.mirror())) {
            for (Marching method : List.of(So3.fastMle(), So3.fastMle().rotations(500), So3.regression())) {
                Alignment result = Alignment.of(
                        method.fit(So3.simulate(truth).snr(0.1).count(3000)).signal(), truth);
                assertThat(result.error()).as("%s", method).isLessThan(0.3);
            }
        }
    }

    @Test
    void regressionAndSweepsImproveOnTheMarch() {
        double plain = error(So3.fastMle(), data);
        assertThat(error(So3.regression(), data)).isLessThan(0.85 * plain);
        Estimate<BallSignal> swept = So3.fastMle().grid(24, 12, 24).sweeps(1).fit(data);
        assertThat(swept.logLikelihood().orElseThrow())
                .isGreaterThan(
                        So3.fastMle().grid(24, 12, 24).fit(data).logLikelihood().orElseThrow());
    }

    @Test
    void theSinglePassIsRightWithLittleNoiseAndWorseThanTheMarchWithMuch() {
        assertThat(error(So3.singlePass().grid(48, 24, 48), data.snr(30).count(300)))
                .isLessThan(0.03);
        assertThat(error(So3.singlePass(), data)).isGreaterThan(1.2 * error(So3.fastMle(), data));
    }

    @Test
    void threadsChangeNoBit() {
        for (Estimator<BallSignal> method :
                List.of(So3.fastMle(), So3.fastMle().rotations(200), So3.em().iterations(2))) {
            assertThat(method.fit(data, Engine.threads(2)).signal())
                    .isEqualTo(method.fit(data, Engine.threads(1)).signal());
        }
    }

    /** The steps keep no running scores, so on random rotations this also shows that keeping them changes no bit. */
    @Test
    void theStepsAreThoseOfTheFit() {
        for (Marching method :
                List.of(So3.fastMle().grid(12, 6, 12), So3.fastMle().rotations(200))) {
            March right = method.start(data);
            March left = right.mirrored();
            assertThat(right.signal().energy(2)).isZero();
            while (!right.isComplete()) {
                right = right.next();
                left = left.next();
            }
            March likelier = left.logLikelihood() > right.logLikelihood() ? left : right;
            Estimate<BallSignal> estimate = method.fit(data);
            assertThat(estimate.signal()).isEqualTo(likelier.signal());
            assertThat(estimate.logLikelihood()).hasValue(likelier.logLikelihood());
            assertThatThrownBy(likelier::next).hasMessageContaining("has reached its bandlimit");
        }
    }

    @Test
    void aPartialMarchHasTheLikelihoodOfItsSignal() {
        March march = So3.fastMle().start(data).next();
        assertThat(march.logLikelihood()).isCloseTo(So3.logLikelihood(march.signal(), data), within(0.05));
    }

    @Test
    void aMissingDegreeOneGivesAWarningAndFiniteNumbers() {
        BallSignal hollow = Bands.of(signal).with(1, Matrix.zeros(3, 10)).signal();
        Estimate<BallSignal> estimate =
                So3.fastMle().fit(So3.simulate(hollow).snr(0.1).count(2000));
        assertThat(estimate.warnings()).singleElement().asString().contains("Degree 1 is lost in the noise");
        assertThat(estimate.signal().energy()).isCloseTo(hollow.energy(), withinPercentage(25));
        assertThat(So3.fastMle().fit(data).warnings()).isEmpty();
    }

    @Test
    void fewRadialFunctionsAreAcceptedWithANotice() {
        BallSignal thin = RandomSignals.of(4, 5, 2);
        Estimate<BallSignal> estimate =
                So3.fastMle().fit(So3.simulate(thin).snr(0.5).count(3000));
        assertThat(estimate.warnings()).singleElement().asString().contains("fewer than 2L + 1 = 9");
        assertThat(Alignment.of(estimate.signal(), thin).error()).isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"0,1,5", "1,1,1", "1,4,40", "2,2,3", "3,1,100"})
    void everyMethodCopesWithTheSmallestShapes(int bandlimit, int radial, int count) {
        BallSignal tiny = RandomSignals.of(bandlimit, radial, 3);
        Simulation<BallSignal> few = So3.simulate(tiny).noise(0.01).count(count);
        for (Estimator<BallSignal> method : List.of(
                So3.fastMle().sweeps(1), So3.regression().rotations(3), So3.em().maxIterations(3), So3.auto())) {
            assertThat(method.fit(few).signal().band(0)[0])
                    .as("%s", method)
                    .containsExactly(tiny.band(0)[0], within(0.04));
        }
    }

    @Test
    void anInterruptCancelsAFit() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> So3.fastMle().fit(data)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** The steps march both hands to the end, and read every observation for the likelihood. */
    @ParameterizedTest
    @ValueSource(strings = {"C1", "C3", "D2"})
    void theShortcutsOfAFitChangeFarLessThanItsError(String symmetry) {
        BallSignal truth =
                BallBasis.of(17, 6, 13).expand(Phantom.create(symmetry, 5).resize(17));
        Simulation<BallSignal> many = So3.simulate(truth).snr(0.1).count(20_000);
        March right = So3.fastMle().start(many);
        March left = right.mirrored();
        while (!right.isComplete()) {
            right = right.next();
            left = left.next();
        }
        March likelier = left.logLikelihood() > right.logLikelihood() ? left : right;

        Estimate<BallSignal> estimate = So3.fastMle().fit(many);

        assertThat(Alignment.of(estimate.signal(), likelier.signal()).error())
                .isLessThan(0.1 * Alignment.of(likelier.signal(), truth).error());
        assertThat(estimate.logLikelihood().orElseThrow())
                .isNotEqualTo(likelier.logLikelihood())
                .isCloseTo(likelier.logLikelihood(), within(0.1));
    }
}
