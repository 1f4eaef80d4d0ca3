package org.fastmra.imaging.internal.survey;

import org.fastmra.imaging.internal.Frequencies;

/**
 * The frequencies in rings about an axis, one step wide and high. A ring and its mirror image count as one.
 *
 * @param ring that of each frequency
 */
record Rings(int[] ring, int[] sizes) {
    static Rings about(Frequencies frequencies, double[] direction) {
        int steps = frequencies.size() / 2 + 2;
        Rings rings = new Rings(new int[frequencies.count()], new int[steps * steps]);
        for (Frequencies.Shell shell : frequencies.shells()) {
            for (int k = shell.first(); k < shell.end(); k++) {
                double along = Math.abs(frequencies.along(k, direction));
                double out = Math.sqrt(Math.max(0, shell.length() * shell.length() - along * along));
                rings.ring[k] = (int) (Math.round(along) * steps + Math.round(out));
                rings.sizes[rings.ring[k]]++;
            }
        }
        return rings;
    }

    /** Returns the values less the means of their rings. */
    float[] rest(float[] values) {
        double[] sums = new double[sizes.length];
        for (int k = 0; k < values.length; k++) {
            sums[ring[k]] += values[k];
        }
        float[] rest = new float[values.length];
        for (int k = 0; k < values.length; k++) {
            rest[k] = (float) (values[k] - sums[ring[k]] / sizes[ring[k]]);
        }
        return rest;
    }

    /** Returns the sum of squares of a {@link #rest}, less what values of this variance leave by chance. */
    double beyondChance(float[] rest, double variance) {
        double sum = -variance * rest.length;
        for (float value : rest) {
            sum += value * value;
        }
        for (int size : sizes) {
            sum += size > 0 ? variance : 0;
        }
        return sum;
    }
}
