package org.fastmra.imaging.internal.expansion;

import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.linalg.internal.Matrix;

/**
 * The molecule's spherical average, which is taken from every particle and given back to the estimate. It is about half
 * of the molecule's energy, and through a wedge it looks elongated, the same way in every particle; that would swamp
 * the moments and the search. No rotation changes it, so the model of what is left is as exact as before.
 *
 * @param band its band of degree 0, in the whitened basis
 * @param transform its value in each shell of frequencies, which is real
 */
record SphericalMean(Matrix band, double[] transform) {
    private static final double HARMONIC = 1 / Math.sqrt(4 * Math.PI);

    static SphericalMean of(Frequencies frequencies, WhitenedBasis basis, Matrix band) {
        return new SphericalMean(
                band,
                frequencies.shells().stream()
                        .mapToDouble(shell -> HARMONIC
                                * Matrix.of(basis.response(0, shell.length())).inner(band))
                        .toArray());
    }

    /** Fits the real parts of a mean particle's data, summed over each shell. */
    static SphericalMean fitted(Frequencies frequencies, WhitenedBasis basis, double[] data) {
        Matrix band = Matrix.zeros(1, basis.radialCount());
        for (Frequencies.Shell shell : frequencies.shells()) {
            band = band.plus(2 * HARMONIC * data[shell.index()], Matrix.of(basis.response(0, shell.length())));
        }
        return of(frequencies, basis, band);
    }

    /** Returns a signal with so many times this added. */
    Bands addTo(Bands signal, double times) {
        return signal.with(0, signal.band(0).plus(times, band));
    }

    /** Takes it out of a particle that holds {@code scale} times the molecule, whose data then count by that scale. */
    void takeFrom(Samples samples, Frequencies frequencies, double scale) {
        int count = frequencies.count();
        float factor = (float) scale;
        for (Samples.Part part : samples.parts()) {
            float[] data = part.data();
            for (Frequencies.Shell shell : frequencies.shells()) {
                float mean = (float) (scale * transform[shell.index()]);
                for (int k = shell.first(); k < shell.end(); k++) {
                    data[k] = factor * (data[k] - part.weights()[k] * mean);
                    data[count + k] *= factor;
                }
            }
        }
    }
}
