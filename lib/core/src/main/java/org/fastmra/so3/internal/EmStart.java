package org.fastmra.so3.internal;

import java.util.Arrays;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Matrices;

/** Where EM begins. Its text identifies it, as results are cached by that. */
public sealed interface EmStart {
    /** Runs whatever other fit must come first, and returns where that leaves EM. */
    Ready prepared(Observations<BallSignal> data, Engine engine);

    /** A start that needs no other fit. */
    sealed interface Ready extends EmStart {
        /** Returns a few words for a caption. */
        String label();

        double[][][] bands(Run run, Source source, double sigma);

        @Override
        default Ready prepared(Observations<BallSignal> data, Engine engine) {
            return this;
        }
    }

    /** Independent Gaussian coefficients, each band scaled to the energy that the second moment implies. */
    record Random(long seed) implements Ready {
        @Override
        public String label() {
            return "random";
        }

        @Override
        public double[][][] bands(Run run, Source source, double sigma) {
            Moments moments = Moments.measure(run, source, sigma);
            java.util.Random random = new java.util.Random(seed);
            double[][][] bands = new double[moments.bandlimit() + 1][][];
            bands[0] = moments.mean();
            for (int l = 1; l < bands.length; l++) {
                double[][] band = new double[2 * l + 1][moments.radial()];
                for (double[] row : band) {
                    Arrays.setAll(row, q -> random.nextGaussian());
                }
                // Zero is a fixed point of EM, so an energy that is lost in the noise counts as the noise's own.
                double energy = Math.max(moments.energy(l), moments.noiseEdge(l));
                bands[l] = Matrices.scaled(band, Math.sqrt(energy / Matrices.energy(band)));
            }
            return bands;
        }

        @Override
        public String toString() {
            return "random seed " + seed;
        }
    }

    /** A signal of the user's. */
    record Given(BallSignal signal) implements Ready {
        @Override
        public String label() {
            return "a given signal";
        }

        @Override
        public double[][][] bands(Run run, Source source, double sigma) {
            BallData.checkShape("EM's starting signal", signal, source);
            return Bands.of(signal);
        }

        @Override
        public String toString() {
            return "signal " + Bands.fingerprint(Bands.of(signal));
        }
    }

    /** An estimate made before, whose time counts. */
    record Earlier(Estimate<BallSignal> estimate) implements Ready {
        @Override
        public String label() {
            return estimate.label();
        }

        @Override
        public double[][][] bands(Run run, Source source, double sigma) {
            run.continues(estimate);
            return new Given(estimate.signal()).bands(run, source, sigma);
        }

        @Override
        public String toString() {
            return estimate.label() + " " + new Given(estimate.signal());
        }
    }

    /** An estimate still to be made. */
    record Fitted(Estimator<BallSignal> estimator) implements EmStart {
        @Override
        public Ready prepared(Observations<BallSignal> data, Engine engine) {
            return new Earlier(estimator.fit(data, engine));
        }

        @Override
        public String toString() {
            return "(" + estimator + ")";
        }
    }
}
