package org.fastmra.so3.internal.model;

import java.util.Arrays;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.Batch;
import org.fastmra.so3.internal.posterior.CrossMatrices;
import org.fastmra.so3.internal.posterior.Posterior;
import org.fastmra.so3.internal.posterior.Quadrature;

/** Writes each observation's log mean_g exp(⟨Y, gF⟩ / σ²), degree 0 included, as its state. */
record EvidencePass(Bands signal, double sigma, Quadrature rule) implements StatePass {
    private static final int TILE = Simd.TILE;

    /** Returns the log-evidences, each with a term added. */
    double[] values(Run run, Source source, double term) {
        return Arrays.stream(run.states("comparing classes", source, this).column(0))
                .map(value -> value + term)
                .toArray();
    }

    @Override
    public int length() {
        return 0;
    }

    @Override
    public int width() {
        return 1;
    }

    /** Small, since there are no sums to hand over, and a few hundred particles then keep every thread busy. */
    @Override
    public int chunkSize() {
        return SHORT_CHUNK;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int harmonics = (signal.bandlimit() + 1) * (signal.bandlimit() + 1);
        Rows tile = Rows.allocate((long) harmonics * signal.radial());
        Batch batch = new Batch(signal.group(), 1, signal.bandlimit());
        CrossMatrices cross = new CrossMatrices(signal, sigma);
        Posterior posterior = rule.posterior(Quadrature.Degrees.evidence(signal.bandlimit()));
        double[] mean = signal.band(0).times(1 / (sigma * sigma)).row(0);
        return (first, count, sums, rows) -> {
            for (int done = 0; done < count; done += TILE) {
                batch.count = Math.min(TILE, count - done);
                reader.read(first + done, batch.count, harmonics, tile);
                cross.fill(tile, 1, batch, 0);
                posterior.infer(batch);
                for (int lane = 0; lane < batch.count; lane++) {
                    rows[done + lane] = batch.logEvidence[lane];
                    for (int q = 0; q < mean.length; q++) {
                        rows[done + lane] += mean[q] * tile.get(q, lane);
                    }
                }
            }
        };
    }
}
