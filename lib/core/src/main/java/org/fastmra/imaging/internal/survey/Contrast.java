package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/**
 * How much stronger each frequency of a subtomogram is than others of its length, as a logarithm: in plain powers the
 * few frequencies near the tilt axis would outweigh the whole wedge. Immutable.
 */
final class Contrast {
    /** Below this share of the mean, a frequency counts as empty. */
    private static final double FLOOR = 0.01;

    private final Frequencies frequencies;
    private final int side;
    private final int[] indices;

    /** Makes the contrast at these frequencies, which are the first of those of the samples. */
    Contrast(Frequencies frequencies) {
        this.frequencies = frequencies;
        this.side = 2 * frequencies.limit() + 5;
        this.indices = new int[side * side * side];
        Arrays.fill(indices, -1);
        for (int k = 0; k < frequencies.count(); k++) {
            int cell = cell(frequencies.x(k), frequencies.y(k), frequencies.z(k));
            indices[cell] = k;
            indices[indices.length - 1 - cell] = k;
        }
    }

    private int cell(double x, double y, double z) {
        return (int) ((Math.round(z) * side + Math.round(y)) * side + Math.round(x)) + indices.length / 2;
    }

    /** Returns the contrast in the frame that {@code toTomogram} turns the particle into. */
    float[] of(Samples samples, Rotation toTomogram) {
        float[] own = of(samples.parts().get(0));
        double[][] columns = toTomogram.inverse().matrix();
        float[] turned = new float[own.length];
        for (int k = 0; k < turned.length; k++) {
            int nearest = indices[
                    cell(
                            frequencies.along(k, columns[0]),
                            frequencies.along(k, columns[1]),
                            frequencies.along(k, columns[2]))];
            turned[k] = nearest < 0 ? 0 : own[nearest];
        }
        return turned;
    }

    private float[] of(Samples.Part part) {
        double[] power = new double[frequencies.count()];
        Arrays.setAll(power, part::power);
        double[] usual = Radial.mean(frequencies, power);
        float[] contrast = new float[power.length];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double scale = usual[shell.index()] > 0 ? 1 / usual[shell.index()] : 0;
            for (int k = shell.first(); k < shell.end(); k++) {
                power[k] = Math.log(FLOOR + power[k] * scale);
            }
            double mean = shell.sum(power) / shell.count();
            for (int k = shell.first(); k < shell.end(); k++) {
                contrast[k] = (float) (power[k] - mean);
            }
        }
        return contrast;
    }
}
