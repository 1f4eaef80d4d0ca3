package org.fastmra.so3.internal.em;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;

/** Where EM begins. */
public sealed interface EmStart<S> {
    /** Runs whatever other fit must come first, and returns where that leaves EM. */
    Ready<S> prepared(Observations<S> data, Engine engine);

    /** A start that needs no other fit. */
    sealed interface Ready<S> extends EmStart<S> {
        /** Returns a few words for a caption. */
        String label();

        Bands bands(Run run, ObservationModel model);

        @Override
        default Ready<S> prepared(Observations<S> data, Engine engine) {
            return this;
        }
    }

    /** Independent Gaussian coefficients, each band scaled to the energy that the second moment implies. */
    record Random<S>(long seed) implements Ready<S> {
        @Override
        public String label() {
            return "random";
        }

        @Override
        public Bands bands(Run run, ObservationModel model) {
            Moments moments = model.moments(run);
            java.util.Random random = new java.util.Random(seed);
            return Bands.of(
                    moments.group(), moments.bandlimit(), l -> l == 0 ? moments.mean() : band(moments, l, random));
        }

        private static Matrix band(Moments moments, int l, java.util.Random random) {
            Matrix band = Matrix.gaussian(moments.group().orders(l), moments.radial(), random);
            // Zero is a fixed point of EM, so an energy that is lost in the noise counts as the noise's own.
            return band.times(Math.sqrt(Math.max(moments.energy(l), moments.noiseEdge(l)) / band.energy()));
        }

        @Override
        public String toString() {
            return "random seed " + seed;
        }
    }

    /** A signal of the user's. */
    record Given<S>(Bands signal) implements Ready<S> {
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
            return "signal " + signal.fingerprint();
        }
    }

    /**
     * An estimate made before, whose time counts.
     *
     * @param ofSameData whether it is known to come from these observations, and so to be in their model's basis
     */
    record Earlier<S>(Estimate<S> estimate, Bands signal, boolean ofSameData) implements Ready<S> {
        @Override
        public String label() {
            return estimate.label();
        }

        @Override
        public Bands bands(Run run, ObservationModel model) {
            run.continues(estimate);
            return (ofSameData ? model.plain() : model).accept(signal);
        }

        @Override
        public String toString() {
            return estimate.label() + " " + new Given<S>(signal);
        }
    }

    /** An estimate still to be made. */
    record Fitted<S>(Estimator<S> estimator) implements EmStart<S> {
        @Override
        public Ready<S> prepared(Observations<S> data, Engine engine) {
            Estimate<S> estimate = estimator.fit(data, engine);
            return new Earlier<>(estimate, BallData.type(data).bands(estimate.signal()), true);
        }

        @Override
        public String toString() {
            return "(" + estimator + ")";
        }
    }
}
