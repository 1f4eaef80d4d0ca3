package org.fastmra.so2.internal.em;

import java.util.Arrays;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/** Where EM begins. Its text holds all that defines it. */
public sealed interface EmStart {
    /** Returns the caption of EM from this start. */
    String label();

    /** Returns the first signal. The model is that of {@code data}. */
    Complex[] spectrum(Run run, PlainModel model, Observations<CircleSignal> data, Engine engine);

    /** Returns this start with another seed, if it uses one. */
    default EmStart seeded(long seed) {
        return this;
    }

    /** Independent Gaussian coefficients, scaled to the energy that the second moment implies. */
    record Random(long seed) implements EmStart {
        @Override
        public String label() {
            return "EM";
        }

        @Override
        public Complex[] spectrum(Run run, PlainModel model, Observations<CircleSignal> data, Engine engine) {
            // A stream of its own, or a start and a random signal with one seed would be the same.
            java.util.Random random = Spectra.random(seed, 1);
            Complex[] spectrum = model.constant();
            double energy = 0;
            for (int k = 1; k < spectrum.length; k++) {
                spectrum[k] = new Complex(random.nextGaussian(), random.nextGaussian());
                energy += Math.pow(model.magnitude(k), 2);
            }
            double scale = Math.sqrt(energy / Spectra.movingPower(spectrum));
            Arrays.setAll(spectrum, k -> k == 0 ? spectrum[0] : spectrum[k].multiply(scale));
            return spectrum;
        }

        @Override
        public EmStart seeded(long other) {
            return new Random(other);
        }

        @Override
        public String toString() {
            return "random seed " + seed;
        }
    }

    /** A signal of the user's. */
    record Given(CircleSignal signal) implements EmStart {
        @Override
        public String label() {
            return "EM from a given signal";
        }

        @Override
        public Complex[] spectrum(Run run, PlainModel model, Observations<CircleSignal> data, Engine engine) {
            return model.spectrumOf(signal);
        }

        @Override
        public String toString() {
            return Arrays.deepToString(signal.coefficients());
        }
    }

    /** An estimate made before, whose time counts. */
    record Earlier(Estimate<CircleSignal> estimate) implements EmStart {
        @Override
        public String label() {
            return "EM from " + estimate.label().replaceFirst("^Fast", "fast");
        }

        @Override
        public Complex[] spectrum(Run run, PlainModel model, Observations<CircleSignal> data, Engine engine) {
            run.continues(estimate);
            return model.spectrumOf(estimate.signal());
        }

        @Override
        public String toString() {
            return estimate.label() + " " + new Given(estimate.signal());
        }
    }

    /** An estimate still to be made. */
    record Fitted(Estimator<CircleSignal> estimator) implements EmStart {
        @Override
        public String label() {
            return "EM from " + estimator.name().replace("fast-mle", "fast MLE");
        }

        @Override
        public Complex[] spectrum(Run run, PlainModel model, Observations<CircleSignal> data, Engine engine) {
            Estimate<CircleSignal> estimate = estimator.fit(data, engine);
            estimate.warnings().forEach(run::warn);
            return model.spectrumOf(estimate.signal());
        }

        @Override
        public String toString() {
            return "(" + estimator + ")";
        }
    }
}
