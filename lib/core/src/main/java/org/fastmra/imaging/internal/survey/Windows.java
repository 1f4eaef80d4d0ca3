package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import org.fastmra.imaging.internal.Frequencies;

/**
 * Where in the box the noise is measured. The upper frequencies are nearly all noise, so their mean square at each
 * voxel, the <em>profile</em>, shows what masks or tapers have left of it. Radii are in boxes.
 *
 * @param rim the outermost part that still holds noise
 * @param isMasked whether the noise may be stronger in the core than there
 */
record Windows(float[] rim, boolean isMasked) {
    /** The upper frequencies start at this share of the band. A narrower part of it would blur the profile. */
    private static final double UPPER = 0.4;

    /** The rim of a masked box holds this share of the profile, so that the mask's own edge counts for little. */
    private static final double RIM_SHARE = 0.45;

    private static final double CORE = 0.25;

    /** The width of a window's soft edge. */
    private static final double EDGE = 0.14;

    /** The ball's surface lies between these radii, and the corners beyond the next. */
    private static final double SURFACE_FROM = 0.44;

    private static final double SURFACE_TO = 0.52;
    private static final double CORNERS = 0.6;

    /** A box is unmasked if the profile in those two places differs by less than this factor. */
    private static final double EVEN = 1.15;

    /** Corners count as empty below this share of the profile's mean. */
    private static final double EMPTY = 0.25;

    /** Takes the total power in each shell, and the end of its {@link Passband}. */
    static Windows of(Frequencies frequencies, RealSpace boxes, double[] total, double end) {
        double[] profile = boxes.profile(bandPass(frequencies, total, end));
        if (isEven(boxes, profile)) {
            return new Windows(outside(boxes), false);
        }
        double start = Math.max(CORE, rimRadius(boxes.radial(radius -> radius), profile) - EDGE / 2);
        return new Windows(boxes.radial(radius -> opening(radius, start)), true);
    }

    /** Returns whether a mask, or the lack of any noise, has left next to nothing in the corners. */
    static boolean hasEmptyCorners(Frequencies frequencies, RealSpace boxes, double[] total, double end) {
        double[] profile = boxes.profile(bandPass(frequencies, total, end));
        return mean(profile, boxes.radial(radius -> radius > CORNERS ? 1 : 0))
                < EMPTY * mean(profile, boxes.radial(radius -> 1));
    }

    /** Returns the window on what lies outside the inscribed ball. */
    static float[] outside(RealSpace boxes) {
        return boxes.radial(radius -> opening(radius, SURFACE_FROM));
    }

    /** Returns the window on where the molecule lies. */
    static float[] core(RealSpace boxes) {
        return boxes.radial(radius -> 1 - opening(radius, CORE));
    }

    /** Returns the variance whose whitening leaves one smooth arch of the upper frequencies, which does not ring. */
    private static double[] bandPass(Frequencies frequencies, double[] total, double end) {
        return frequencies.shells().stream()
                .mapToDouble(shell -> {
                    double t = (shell.length() / end - UPPER) / (1 - UPPER);
                    return t > 0 && t < 1 && total[shell.index()] > 0
                            ? total[shell.index()] / Math.pow(Math.sin(Math.PI * t), 2)
                            : Double.POSITIVE_INFINITY;
                })
                .toArray();
    }

    private static boolean isEven(RealSpace boxes, double[] profile) {
        double surface = mean(profile, boxes.radial(radius -> radius > SURFACE_FROM && radius < SURFACE_TO ? 1 : 0));
        double corners = mean(profile, boxes.radial(radius -> radius > CORNERS ? 1 : 0));
        return surface < EVEN * corners && corners < EVEN * surface;
    }

    private static double mean(double[] profile, float[] where) {
        double sum = 0;
        double count = 0;
        for (int cell = 0; cell < where.length; cell++) {
            sum += where[cell] * profile[cell];
            count += where[cell];
        }
        return sum / count;
    }

    /** Returns the radius beyond which only the rim's share of the profile lies. */
    private static double rimRadius(float[] radii, double[] profile) {
        double[] byRadius = new double[200];
        for (int cell = 0; cell < profile.length; cell++) {
            byRadius[(int) (byRadius.length * radii[cell])] += profile[cell];
        }
        double wanted = RIM_SHARE * Arrays.stream(profile).sum();
        int step = byRadius.length;
        for (double sum = 0; sum < wanted; sum += byRadius[step]) {
            step--;
        }
        return (double) step / byRadius.length;
    }

    /** Rises smoothly from 0 at {@code start} to 1. */
    private static double opening(double radius, double start) {
        double t = Math.max(0, Math.min(1, (radius - start) / EDGE));
        return t * t * (3 - 2 * t);
    }
}
