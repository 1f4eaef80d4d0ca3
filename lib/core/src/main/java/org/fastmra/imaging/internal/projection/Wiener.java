package org.fastmra.imaging.internal.projection;

import java.util.Arrays;
import org.fastmra.imaging.internal.Hartley;

/** Shrinks each frequency of a map by what its noise deserves. A noisy map would find its own noise in the images. */
final class Wiener {
    /** Of the noise's power, so that a shell which shows nothing yet can still grow. */
    private static final double LEAST_SIGNAL = 0.1;

    private final float[] unfiltered;
    private final float[] filtered;
    private final double[] trust;

    /**
     * Filters a map.
     *
     * @param coverage that of the images, counted once for each symmetric copy
     * @param radius that of the ball that the map is confined to, in boxes, which keeps only its share of the noise
     */
    Wiener(float[] map, float[] coverage, int size, double radius) {
        unfiltered = map;
        filtered = map.clone();
        Hartley transform = new Hartley(size, 3);
        transform.apply(filtered);
        int[] shells = new int[map.length];
        Arrays.setAll(shells, cell -> (int) Math.round(transform.radius(cell)));
        double kept = 4 * Math.PI / 3 * Math.pow(radius, 3);
        // Weighing by the coverage leaves out the directions that were not seen.
        double[] power = new double[size];
        double[] weight = new double[size];
        double[] noise = new double[size];
        for (int cell = 0; cell < map.length; cell++) {
            power[shells[cell]] += (double) coverage[cell] * filtered[cell] * filtered[cell];
            weight[shells[cell]] += coverage[cell];
            noise[shells[cell]] += coverage[cell] > 0 ? kept : 0;
        }
        for (int cell = 0; cell < map.length; cell++) {
            int shell = shells[cell];
            // The ball, and not the images, gives the lowest frequencies.
            if (shell > 1) {
                double signal = Math.max(power[shell] - noise[shell], LEAST_SIGNAL * noise[shell]) * coverage[cell];
                filtered[cell] *= signal > 0 ? (float) (signal / (signal + kept * weight[shell])) : 0;
            }
        }
        transform.apply(filtered);
        float[] ball = Ascent.ball(size, radius);
        for (int i = 0; i < ball.length; i++) {
            filtered[i] *= Math.signum(ball[i]);
        }
        trust = new double[size];
        Arrays.setAll(trust, shell -> power[shell] > noise[shell] ? 1 - noise[shell] / power[shell] : 0);
    }

    float[] unfiltered() {
        return unfiltered;
    }

    float[] filtered() {
        return filtered;
    }

    /** Returns for each shell, from 0, the share of its power that would be signal if the poses were right. */
    double[] trust() {
        return trust;
    }
}
