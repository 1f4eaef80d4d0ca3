package org.fastmra.imaging.internal.matching;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/**
 * How well a particle is explained by its own spherical average, as a blob or a bead is.
 *
 * @param gain the log-likelihood ratio against an empty box, less what noise gives
 * @param residual what the {@link Gauge} finds once that average is taken out
 */
public record Roundness(double gain, double residual) {
    /** Spheres of frequencies half a step apart determine what lies in the box. */
    private static final int SPHERES_A_STEP = 2;

    static Roundness of(Frequencies frequencies, Samples samples, Gauge gauge, Lattice lattice) {
        double[] data = new double[frequencies.size() + 1];
        double[] weights = new double[data.length];
        for (Samples.Part part : samples.parts()) {
            for (Frequencies.Shell shell : frequencies.shells()) {
                for (int k = shell.first(); k < shell.end(); k++) {
                    data[sphere(shell)] += part.data()[k];
                    weights[sphere(shell)] += part.weights()[k];
                }
            }
        }
        float[] average = new float[2 * frequencies.count()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            int sphere = sphere(shell);
            Arrays.fill(
                    average,
                    shell.first(),
                    shell.end(),
                    weights[sphere] > 0 ? (float) (data[sphere] / weights[sphere]) : 0);
        }
        double gain = IntStream.range(0, data.length)
                .filter(sphere -> weights[sphere] > 0)
                .mapToDouble(sphere -> data[sphere] * data[sphere] / weights[sphere] - 0.5)
                .sum();
        List<float[]> template = Collections.nCopies(samples.parts().size(), average);
        return new Roundness(gain, gauge.residual(lattice, samples, template, 1));
    }

    private static int sphere(Frequencies.Shell shell) {
        return (int) (SPHERES_A_STEP * shell.length());
    }
}
