package org.fastmra.imaging.internal.expansion;

import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.linalg.internal.Matrix;

/**
 * The molecule's spherical average, which is taken from every particle and given back to the estimate. It is about half
 * of the molecule's energy, and through a wedge it looks elongated, the same way in every particle; that would swamp
 * the moments and the search. No rotation changes it, so the model of what is left is as exact as before.
 *
 * @param coefficients its band of degree 0, in the whitened basis
 * @param transform its value in each shell of frequencies, which is real
 */
record SphericalMean(double[] coefficients, double[] transform) {
    private static final double HARMONIC = 1 / Math.sqrt(4 * Math.PI);

    /** Fits a mean particle's data, summed over each shell and divided by the variance of the noise. */
    static SphericalMean of(Frequencies frequencies, WhitenedBasis basis, double[] data) {
        double[] coefficients = new double[basis.radialCount()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double[] response = basis.response(0, shell.length());
            double sum = 2 * HARMONIC * data[shell.index()];
            Arrays.setAll(coefficients, q -> coefficients[q] + sum * response[q]);
        }
        double[] transform = new double[data.length];
        for (Frequencies.Shell shell : frequencies.shells()) {
            transform[shell.index()] =
                    HARMONIC * Matrix.of(basis.response(0, shell.length())).inner(Matrix.of(coefficients));
        }
        return new SphericalMean(coefficients, transform);
    }

    BallSignal addTo(BallSignal signal) {
        double[][] rows = signal.coefficients();
        Arrays.setAll(rows[0], q -> rows[0][q] + coefficients[q]);
        return BallSignal.of(rows);
    }
}
