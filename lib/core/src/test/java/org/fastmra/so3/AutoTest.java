package org.fastmra.so3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.io.Maps;
import org.fastmra.metrics.Alignment;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
    private static final BallBasis BASIS = BallBasis.of(21, 8, 16);

    private static BallSignal phantom(String symmetry) {
        return BASIS.expand(Phantom.create(symmetry, 2).resize(21));
    }

    private static double error(Estimator<BallSignal> method, Observations<BallSignal> data, BallSignal truth) {
        return Alignment.of(method.fit(data).signal(), truth).error();
    }

    /** The SNR gives an observation the energy that it has at 1/50 in the paper's larger basis. */
    @ParameterizedTest
    @ValueSource(strings = {"C1", "C4", "D2", "D7", "T", "O"})
    void itIsAsGoodAsKnowingTheRotations(String symmetry) {
        BallSignal truth = phantom(symmetry);
        Simulation<BallSignal> data = So3.simulate(truth).snr(0.08).count(3000);
        assertThat(error(So3.auto(), data.withUnknownSigma(), truth)).isLessThan(error(So3.oracle(), data, truth));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 1e4})
    void aHighSnrIsNoObstacle(double snr) {
        BallSignal truth = phantom("C1");
        Simulation<BallSignal> data = So3.simulate(truth).snr(snr).count(600);
        assertThat(error(So3.auto(), data.withUnknownSigma(), truth))
                .isLessThan(1.1 * error(So3.oracle(), data, truth));
    }

    @Test
    void aWeakAsymmetryIsKept() {
        Bands symmetric = Bands.of(phantom("C4"));
        BallSignal truth = symmetric.plus(0.45, Bands.of(phantom("C1"))).signal();
        Simulation<BallSignal> data = So3.simulate(truth).snr(0.08).count(6000);
        Estimate<BallSignal> estimate = So3.auto().fit(data);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(Alignment.of(estimate.signal(), truth).error()).isLessThan(0.12);
    }

    /** GroEL is nearly D7. With one seed a quarter of the data favour C2, and with the other a long valley lies ahead. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    @Tag("slow")
    void aNearSymmetryIsBrokenInFull(long seed) {
        Path file = Path.of(System.getProperty("fastmra.root"), "../shared/maps/emd_1997.map");
        assumeTrue(Files.exists(file), "../shared/maps is absent");
        Volume map = Maps.read(file).resize(31);
        BallSignal truth = BallBasis.of(map, 12, 30).expand(map);
        Simulation<BallSignal> data =
                So3.simulate(truth).snr(1 / 50.0).count(10_000).seed(seed);
        assertThat(error(So3.auto(), data, truth)).isLessThan(1.4 * error(So3.oracle(), data, truth));
    }

    @Test
    void shrinkingHelpsTheOracleToo() {
        BallSignal truth = phantom("D2");
        Simulation<BallSignal> data = So3.simulate(truth).count(1000);
        assertThat(error(So3.shrunkOracle(), data, truth)).isLessThan(0.7 * error(So3.oracle(), data, truth));
    }

    @Test
    void halvesAgreeAndFollowTheWhole() {
        BallSignal truth = phantom("C1");
        HalfSets halves = So3.halves(So3.auto(), So3.simulate(truth).snr(0.08).count(2000))
                .alignedTo(truth);
        assertThat(halves.found()).isTrue();
        assertThat(halves.resolution(BASIS).orElseThrow()).isLessThan(4);
        assertThat(RandomSignals.distance(halves.second().signal(), truth)).isLessThan(0.15);
        assertThat(halves.first().signal()).isNotEqualTo(halves.second().signal());
    }

    @Test
    void pureNoiseGivesNoResolution() {
        Simulation<BallSignal> noise = So3.simulate(phantom("C1").times(0)).count(600);
        for (int seed = 1; seed <= 3; seed++) {
            for (Estimator<BallSignal> method :
                    List.of(So3.auto(), So3.fastMle(), So3.em().iterations(3))) {
                assertThat(So3.halves(method, noise.seed(seed).withUnknownSigma())
                                .resolution(BASIS))
                        .as("%s", method)
                        .isEmpty();
            }
        }
        assertThat(So3.auto().fit(noise).stopReason()).hasValue("found nothing to align");
    }

    @Test
    void threadsChangeNoBit() {
        Simulation<BallSignal> data = So3.simulate(phantom("C1")).snr(0.08).count(8000);

        assertThat(So3.auto().fit(data, Engine.threads(2)).signal())
                .isEqualTo(So3.auto().fit(data, Engine.threads(1)).signal());
    }
}
