package org.fastmra.so3.internal.model;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.simd.GramSum;
import org.fastmra.internal.simd.LaneSum;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.posterior.Batch;
import org.fastmra.so3.internal.posterior.CrossMatrices;
import org.fastmra.so3.internal.posterior.Posterior;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * The sums of the {@link PlainModel}'s E-step, under several signals so that the data are read once. They are ‖Y‖² and
 * Y_0, and then for each signal the log-evidence and, degree by degree, μᵀY and perhaps μᵀμ.
 */
record ExpectationPass(List<Bands> signals, double sigma, Inference inference, int chunkSize) implements Pass {
    /** So few observations make too few chunks of the usual size to keep every thread busy. */
    private static final int FEW = 2048;

    /** So many make enough chunks of twice the size, whose sums are handed over half as often. */
    private static final int MANY = 1 << 15;

    private static final int TILE = Simd.TILE;

    ExpectationPass {
        signals = List.copyOf(signals);
    }

    static ExpectationPass over(Source source, List<Bands> signals, double sigma, Inference inference) {
        boolean isShort = source.count() < FEW
                && inference.rule().tiles() == 1
                && inference.runningScores().isEmpty();
        return new ExpectationPass(
                signals, sigma, inference, isShort ? SHORT_CHUNK : source.count() < MANY ? CHUNK : 2 * CHUNK);
    }

    /** Returns an expectation for each signal, from the means of this pass. */
    List<Expectation> read(DoubleBuffer means) {
        Degrees degrees = inference.degrees();
        double squares = means.get();
        Matrix mean = Matrix.read(means, 1, radial());
        List<Expectation> found = new ArrayList<>();
        for (Bands signal : signals) {
            // No rotation changes these terms of ‖Y − gF‖², so the evidence leaves them out.
            double misfit = squares + signal.energy() - 2 * mean.inner(signal.band(0));
            double logLikelihood = means.get() - misfit / (2 * sigma * sigma);
            Bands aligned = Bands.of(group(), 0, l -> mean).resized(degrees.highest());
            Bands certainty = Bands.of(group(), degrees.highest(), l -> Matrix.zeros(orders(l), orders(l)));
            for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                aligned = aligned.with(l, Matrix.read(means, orders(l), radial()));
                if (inference.wantsCertainty()) {
                    certainty = certainty.with(l, Matrix.read(means, orders(l), orders(l)));
                }
            }
            found.add(new Expectation(logLikelihood, aligned, certainty));
        }
        return found;
    }

    @Override
    public int length() {
        int perSignal = 1;
        for (int l = inference.degrees().lowest(); l <= inference.degrees().highest(); l++) {
            perSignal += orders(l) * (radial() + certaintyColumns(l));
        }
        return 1 + radial() + signals.size() * perSignal;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        return new Summer(reader);
    }

    private Group group() {
        return signals.get(0).group();
    }

    private int orders(int l) {
        return group().orders(l);
    }

    private int radial() {
        return signals.get(0).radial();
    }

    private int certaintyColumns(int l) {
        return inference.wantsCertainty() ? orders(l) : 0;
    }

    private final class Summer implements Worker {
        private final Source.Reader reader;
        private final Degrees degrees = inference.degrees();
        private final int radial = radial();
        private final int rows = group().rowsBelow(degrees.top() + 1);
        private final Posterior posterior = inference.rule().posterior(degrees);
        private final Batch batch = new Batch(group(), inference.rule().tiles(), degrees.top());
        private final Rows[] tiles = Stream.generate(() -> Rows.allocate((long) rows * radial))
                .limit(batch.tiles)
                .toArray(Rows[]::new);
        private final float[] squares = new float[TILE];
        private final LaneSum squareSum = new LaneSum(1);
        private final LaneSum mean = new LaneSum(radial);
        private final List<SignalSums> bySignal =
                IntStream.range(0, signals.size()).mapToObj(SignalSums::new).toList();

        Summer(Source.Reader reader) {
            this.reader = reader;
        }

        @Override
        public void add(long first, int count, double[] sums) {
            for (int done = 0; done < count; done += batch.tiles * TILE) {
                batch.count = Math.min(batch.tiles * TILE, count - done);
                for (int tile = 0; tile < batch.tiles; tile++) {
                    read(first + done, tile);
                }
                for (SignalSums signal : bySignal) {
                    signal.addBatch(first + done);
                }
            }
            int at = mean.drainTo(sums, squareSum.drainTo(sums, 0));
            for (SignalSums signal : bySignal) {
                at = signal.drainTo(sums, at);
            }
        }

        /** Reads one tile of the batch, and adds ‖Y‖² and Y_0. */
        private void read(long first, int tile) {
            Rows values = tiles[tile];
            int lanes = Math.min(TILE, batch.count - tile * TILE);
            if (lanes <= 0) {
                values.fill(rows * radial, 0);
                return;
            }
            reader.read(first + (long) tile * TILE, lanes, rows, values);
            mean.add(values);
            Arrays.fill(squares, 0);
            Simd.KERNELS.dot(values, values, rows * radial, squares);
            squareSum.add(Rows.of(squares));
        }

        /** The sums of a chunk under one signal. */
        private final class SignalSums {
            private final CrossMatrices cross;
            private final Optional<StateCache> runningScores;
            private final GramSum[] aligned = new GramSum[degrees.highest() + 1];
            private final GramSum[] certainty = new GramSum[degrees.highest() + 1];

            private double logEvidence;

            SignalSums(int index) {

                cross = new CrossMatrices(signals.get(index), sigma);
                runningScores = inference.runningScores().stream().skip(index).findFirst();
                for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                    aligned[l] = GramSum.of(orders(l), radial);
                    certainty[l] = GramSum.symmetric(certaintyColumns(l));
                }
            }

            void addBatch(long first) {
                batch.running = runningScores.flatMap(cache -> cache.block(first));
                for (int tile = 0; tile < batch.tiles; tile++) {
                    cross.fill(tiles[tile], posterior.firstScored(batch), batch, tile);
                }
                posterior.infer(batch);
                for (int i = 0; i < batch.count; i++) {
                    logEvidence += batch.logEvidence[i];
                }
                if (batch.count < TILE && inference.wantsCertainty()) {
                    batch.means(0, 0).clearLanes((int) group().entriesBelow(degrees.top() + 1), batch.count);
                }
                for (int tile = 0; tile < batch.tiles; tile++) {
                    for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                        Rows wigner = batch.means(tile, l);
                        aligned[l].add(orders(l), wigner, tiles[tile].from(group().rowsBelow(l) * radial));
                        certainty[l].add(orders(l), wigner, wigner);
                    }
                }
            }

            int drainTo(double[] sums, int offset) {
                sums[offset] = logEvidence;
                logEvidence = 0;
                int at = offset + 1;
                for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                    at = certainty[l].drainTo(sums, aligned[l].drainTo(sums, at));
                }
                return at;
            }
        }
    }
}
