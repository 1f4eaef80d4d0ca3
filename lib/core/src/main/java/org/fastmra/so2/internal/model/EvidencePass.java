package org.fastmra.so2.internal.model;

import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.TilePass;
import org.fastmra.so2.internal.posterior.Posterior;
import org.hipparchus.complex.Complex;

/** Writes each observation's log-likelihood as its state, less the term in its own power. */
record EvidencePass(Complex[] signal, double sigma, int angles) implements StatePass {
    @Override
    public int length() {
        return 0;
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public int chunkSize() {
        return 2048;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        float[] tile = new float[2 * signal.length * Simd.TILE];
        Posterior posterior = new Posterior(signal, sigma, angles, 0);
        double mean = signal[0].getReal();
        double energy = mean * mean / 2 + Spectra.movingPower(signal);
        return (first, count, sums, rows) -> {
            for (int done = 0; done < count; done += Simd.TILE) {
                Checks.notInterrupted();
                int lanes = Math.min(Simd.TILE, count - done);
                reader.read(first + done, lanes, signal.length, tile);
                posterior.weigh(tile, lanes);
                for (int lane = 0; lane < lanes; lane++) {
                    rows[done + lane] = posterior.logEvidence(lane)
                            + (mean * TilePass.real(tile, 0, lane) - energy) / (sigma * sigma);
                }
            }
        };
    }
}
