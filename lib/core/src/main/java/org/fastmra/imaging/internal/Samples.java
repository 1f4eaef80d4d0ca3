package org.fastmra.imaging.internal;

import java.util.List;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.particles.internal.Particle;

/**
 * A centred particle in Fourier space, which is all that later steps know of it. A measurement is d = c·s + noise, for
 * a filter c. The likelihood needs only the <em>data</em> c·d and the <em>weights</em> c², and the noise of the data
 * has a variance in proportion to the weights. Their owner may change the arrays.
 *
 * @param parts the one volume or projection, or the usable tilt images
 * @param frames for each part that there could be, its axes as rows. Particles of one tomogram have equal lists
 * @param deviation that of the stored values, by which the data have been divided
 * @param fingerprint the same for all copies of the stored values
 */
public record Samples(
        Particle particle, List<Part> parts, List<double[][]> frames, double deviation, long fingerprint) {
    /** The frames of a particle that has one part, along the axes of its file. */
    static final List<double[][]> OWN_AXES =
            List.<double[][]>of(Matrix.identity(3).toArray());

    /**
     * The samples at each working frequency, along the axes of frame number {@code frame}.
     *
     * @param data all real parts, then all imaginary parts
     */
    public record Part(int frame, float[] data, float[] weights) {
        public float power(int k) {
            return data[k] * data[k] + data[weights.length + k] * data[weights.length + k];
        }

        /** Makes each sample count so many times as much. */
        public void weigh(float[] factors) {
            for (int k = 0; k < weights.length; k++) {
                data[k] *= factors[k];
                data[weights.length + k] *= factors[k];
                weights[k] *= factors[k];
            }
        }

        /** Makes a part from a spectrum that has been filtered once, or premultiplied and so filtered twice. */
        static Part of(int frame, float[] spectrum, float[] filter, boolean premultiplied) {
            float[] weights = new float[filter.length];
            for (int k = 0; k < filter.length; k++) {
                weights[k] = filter[k] * filter[k];
                float factor = premultiplied ? Math.signum(weights[k]) : filter[k];
                spectrum[k] *= factor;
                spectrum[filter.length + k] *= factor;
            }
            return new Part(frame, spectrum, weights);
        }
    }

    /** Returns the amplitude over that of a particle with this power for each unit of weight in each shell. */
    public double level(Frequencies frequencies, double[] usualPower) {
        double power = 0;
        double weight = 0;
        for (Part part : parts) {
            for (Frequencies.Shell shell : frequencies.shells()) {
                double inShell = 0;
                for (int k = shell.first(); k < shell.end(); k++) {
                    inShell += part.power(k);
                    weight += part.weights()[k];
                }
                power += inShell / usualPower[shell.index()];
            }
        }
        return Math.sqrt(power / weight);
    }

    public Samples withParts(List<Part> others) {
        return new Samples(particle, others, frames, deviation, fingerprint);
    }

    /** Moves the density by so many working voxels, in place. */
    public void move(Frequencies frequencies, Shift shift) {
        Shift boxes = shift.times(1.0 / frequencies.size());
        parts.forEach(part -> Phases.move(frequencies, part.data(), boxes.along(frames.get(part.frame()))));
    }
}
