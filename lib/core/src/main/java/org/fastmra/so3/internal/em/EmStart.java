package org.fastmra.so3.internal.em;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;

/** Where EM begins. */
public sealed interface EmStart {
    /** Runs whatever other fit must come first, and returns where that leaves EM. */
    Ready prepared(Observations<BallSignal> data, Engine engine);

    /** A start that needs no other fit. */
    sealed interface Ready extends EmStart {
        /** Returns a few words for a caption. */
        String label();

        Bands bands(Run run, ObservationModel model);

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
        public Bands bands(Run run, ObservationModel model) {
            Moments moments = model.moments(run);
            java.util.Random random = new java.util.Random(seed);
            return Bands.of(moments.bandlimit(), l -> l == 0 ? moments.mean() : band(moments, l, random));
        }

        private static Matrix band(Moments moments, int l, java.util.Random random) {
            Matrix band = Matrix.gaussian(2 * l + 1, moments.radial(), random);
            // Zero is a fixed point of EM, so an energy that is lost in the noise counts as the noise's own.
            return band.times(Math.sqrt(Math.max(moments.energy(l), moments.noiseEdge(l)) / band.energy()));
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
        public Bands bands(Run run, ObservationModel model) {
            return model.accept(signal);
        }

        @Override
        public String toString() {
            return "signal " + Bands.of(signal).fingerprint();
        }
    }

    /**
     * An estimate made before, whose time counts.
     *
     * @param ofSameData whether it is known to come from these observations, and so to be in their model's basis
     */
    record Earlier(Estimate<BallSignal> estimate, boolean ofSameData) implements Ready {
        @Override
        public String label() {
            return estimate.label();
        }

        @Override
        public Bands bands(Run run, ObservationModel model) {
            run.continues(estimate);
            return (ofSameData ? model.plain() : model).accept(estimate.signal());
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
            return new Earlier(estimator.fit(data, engine), true);
        }

        @Override
        public String toString() {
            return "(" + estimator + ")";
        }
    }
}
