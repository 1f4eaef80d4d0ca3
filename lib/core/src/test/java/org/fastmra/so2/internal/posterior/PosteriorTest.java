package org.fastmra.so2.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fastmra.data.internal.Dataset;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.TilePass;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
    private static final int ANGLES = 1000;
    private static final int L = 5;

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 10})
    void theAnglesThatAreLeftOutChangeOnlyTheRounding(double sigma) {
        CircleSignal truth = So2.randomSignal(L, 3);
        Complex[] signal = Spectra.of(truth);
        float[] tile = new float[2 * (L + 1) * Simd.TILE];
        Dataset.of(So2.simulate(truth).noise(sigma).count(100)).source().open().read(0, Simd.TILE, L + 1, tile);
        Posterior posterior = new Posterior(signal, sigma, ANGLES, L);

        posterior.weigh(tile, Simd.TILE);

        assertThat(Quadratures.sufficing(ANGLES, signal, sigma)).isLessThan(ANGLES / 2);
        for (int lane = 0; lane < Simd.TILE; lane++) {
            double total = 0;
            double cos = 0;
            for (int j = 0; j < ANGLES; j++) {
                double angle = 2 * Math.PI * j / ANGLES;
                double weight = Math.exp(score(tile, lane, signal, angle) / (sigma * sigma)) / ANGLES;
                total += weight;
                cos += weight * Math.cos(L * angle);
            }
            assertThat(posterior.cos(L, lane)).isCloseTo(cos / total, within(2e-5));
            assertThat(posterior.logEvidence(lane)).isCloseTo(Math.log(total), within(1e-4));
        }
    }

    private static double score(float[] tile, int lane, Complex[] signal, double angle) {
        double score = 0;
        for (int k = 1; k <= L; k++) {
            Complex conjugate = new Complex(TilePass.real(tile, k, lane), -TilePass.imaginary(tile, k, lane));
            score += 2
                    * conjugate
                            .multiply(signal[k])
                            .multiply(new Complex(0, -k * angle).exp())
                            .getReal();
        }
        return score;
    }
}
