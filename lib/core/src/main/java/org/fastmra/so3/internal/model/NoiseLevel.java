package org.fastmra.so3.internal.model;

import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;

/** Measures σ on degree 0. No rotation changes that band, so all its variance is noise, at any SNR. */
final class NoiseLevel {
    /** Values that give σ to 0.03%, and to the 0.3% that is enough to check a given one. */
    private static final long TO_MEASURE = 6_000_000;

    private static final long TO_CHECK = 60_000;

    /** A given σ is questioned if it is off by this share, and by more than five standard errors. */
    private static final double TOLERANCE = 0.03;

    /** Floats round the signal at about this share of its size. */
    private static final double ROUNDING = 1e-6;

    private NoiseLevel() {}

    /** Warns if the data disagree with a stated σ. */
    static void check(Run run, Source data, double stated) {
        Source sample = sample(data, TO_CHECK);
        if (sample.count() > 1) {
            double measured = spread(run, sample);
            double standardError = 1 / Math.sqrt(2.0 * (double) (sample.count() - 1) * sample.columns());
            double allowed = stated * Math.max(TOLERANCE, 5 * standardError);
            if (Math.abs(measured - stated) > allowed + ROUNDING * size(data)) {
                run.warn("Sigma is given as " + Checks.brief(stated) + ", but the data say " + Checks.brief(measured)
                        + "; leave it out to have it measured.");
            }
        }
    }

    static double measure(Run run, Source data) {
        if (data.count() < 2) {
            throw new FastmraException("Sigma cannot be measured from one observation; give it.");
        }
        double measured = spread(run, sample(data, TO_MEASURE));
        double floor = ROUNDING * size(data);
        if (measured > floor) {
            return measured;
        }
        if (floor == 0) {
            throw new FastmraException("The observations are zero, so there is nothing to estimate; check the input.");
        }
        run.warn("Degree 0 is the same in every observation, so they are taken to be free of noise; if they are not,"
                + " give sigma.");
        return floor;
    }

    /** The root mean square of the first observation. */
    private static double size(Source data) {
        int values = data.rows() * data.columns();
        float[] tile = new float[values * Simd.TILE];
        try (Source.Reader reader = data.open()) {
            reader.read(0, 1, data.rows(), tile);
        }
        return Math.sqrt(IntStream.range(0, values)
                        .mapToDouble(i -> Math.pow(tile[i * Simd.TILE], 2))
                        .sum()
                / values);
    }

    private static Source sample(Source source, long values) {
        return source.slice(0, Math.min(source.count(), values / source.columns()));
    }

    private static double spread(Run run, Source source) {
        int radial = source.columns();
        run.span(0, 0);
        double[] means = run.mean("noise level", source, new Deviations(radial));
        double variance = means[radial];
        for (int q = 0; q < radial; q++) {
            variance -= means[q] * means[q];
        }
        return Math.sqrt(Math.max(0, variance) / radial * (double) source.count() / (double) (source.count() - 1));
    }

    /** Sums degree 0, and then its squares, less the first observation so that nothing cancels at high SNR. */
    private record Deviations(int radial) implements Pass {
        private static final int TILE = Simd.TILE;

        @Override
        public int length() {
            return radial + 1;
        }

        @Override
        public int chunkSize() {
            return 2048;
        }

        @Override
        public Worker newWorker(Source.Reader reader) {
            float[] origin = new float[radial * TILE];
            float[] tile = new float[radial * TILE];
            reader.read(0, 1, 1, origin);
            return (first, count, sums) -> {
                for (int done = 0; done < count; done += TILE) {
                    int lanes = Math.min(TILE, count - done);
                    reader.read(first + done, lanes, 1, tile);
                    for (int q = 0; q < radial; q++) {
                        for (int lane = 0; lane < lanes; lane++) {
                            double deviation = (double) tile[q * TILE + lane] - origin[q * TILE];
                            sums[q] += deviation;
                            sums[radial] += deviation * deviation;
                        }
                    }
                }
            };
        }
    }
}
