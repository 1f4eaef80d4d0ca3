package org.fastmra.so3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.metrics.Alignment;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BispectrumTest {
    private static BallSignal generic(int bandlimit, int radial, long seed) {
        Random random = new Random(seed);
        double[][] coefficients = new double[(bandlimit + 1) * (bandlimit + 1)][radial];
        for (double[] row : coefficients) {
            Arrays.setAll(row, q -> random.nextGaussian());
        }
        return BallSignal.of(coefficients);
    }

    private static double error(BallSignal truth, Observations<BallSignal> data) {
        return Alignment.of(So3.bispectrum().fit(data).signal(), truth).error();
    }

    /** Bandlimit 14 takes two passes; with 4 radial functions the bands lack full rank. */
    @ParameterizedTest
    @CsvSource({"1, 3", "2, 5", "4, 9", "6, 4", "14, 29"})
    void aGenericSignalOfEitherHandIsExactWithoutNoise(int bandlimit, int radial) {
        BallSignal signal = generic(bandlimit, radial, 1);
        // Degree 1 alone has a hand too, so the choice is tested at every bandlimit.
        for (BallSignal truth : List.of(signal, signal.mirror())) {
            assertThat(error(truth, So3.simulate(truth).noise(1e-9).count(40))).isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-14, 1e14})
    void cubesOfTheUnitDoNotOverflow(double unit) {
        BallSignal truth = generic(3, 7, 2).times(unit);
        assertThat(error(truth, So3.simulate(truth).noise(1e-7 * unit).count(40)))
                .isLessThan(1e-5);
    }

    @Test
    void noiseLeavesNoBias() {
        BallSignal truth = generic(4, 9, 3);
        Simulation<BallSignal> data = So3.simulate(truth).snr(0.25);
        double few = error(truth, data.count(1000).withUnknownSigma());
        assertThat(few).isLessThan(0.4);
        // A hundred times the observations: a tenth of the error, unless a bias remains.
        assertThat(error(truth, data.count(100_000).withUnknownSigma())).isLessThan(few / 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"C4", "D2", "O"})
    void aSymmetricMoleculeGivesAWarningAndABoundedEstimate(String symmetry) {
        Volume volume = Phantom.create(symmetry, 1).resize(17);
        BallSignal truth = BallBasis.of(volume, 5, 6).expand(volume);
        for (double snr : new double[] {0.1, 1e6}) {
            Estimate<BallSignal> estimate =
                    So3.bispectrum().fit(So3.simulate(truth).snr(snr).count(500));
            assertThat(estimate.warnings()).anyMatch(text -> text.startsWith("Degree 1"));
            assertThat(estimate.signal().energy()).isBetween(0.9 * truth.energy(0), 1.5 * truth.energy());
        }
    }

    @Test
    void threadsChangeNoBit() {
        Observations<BallSignal> data = So3.simulate(generic(3, 7, 4)).snr(1).count(1700);
        assertThat(So3.bispectrum().fit(data, Engine.threads(3)).signal())
                .isEqualTo(So3.bispectrum().fit(data, Engine.threads(1)).signal());
    }
}
