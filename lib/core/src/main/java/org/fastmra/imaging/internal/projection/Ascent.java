package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.imaging.internal.Hartley;

/**
 * The M-step, as a step up the gradient that is divided by the coverage. Unlike a ratio of two grids, that has the true
 * maps as its fixed point whatever the interpolation. Maps stay within a ball. For one thread.
 */
final class Ascent {
    /** This share of a shell's mean coverage is added to all of it, so that unseen directions stay calm. */
    private static final double DAMPING = 0.1;

    /** No class is given up, and never most of the images. */
    private static final double LEAST_SHARE = 0.01;

    private static final double MOST_JUNK = 0.7;

    private final double limit;
    private final Hartley transform;
    private final int[] shells;
    private final float[] inBand;
    private final float[] ball;
    private final float[] overlap;

    /** Takes the band's limit in cycles across the box, and the ball's radius in boxes. */
    Ascent(int size, double limit, double radius) {
        this.limit = limit;
        transform = new Hartley(size, 3);
        shells = new int[transform.length()];
        inBand = new float[shells.length];
        ball = ball(size, radius);
        overlap = overlap(size, radius);
        for (int cell = 0; cell < shells.length; cell++) {
            double frequency = transform.radius(cell);
            // The outermost shell is half empty, and the innermost has no sample of its own.
            shells[cell] = (int) Math.max(1, Math.min(limit - 1, Math.rint(frequency)));
            inBand[cell] = frequency < limit ? 1 : 0;
        }
    }

    /** Returns the ball's autocorrelation, whose transform is how a step at one frequency spills into others. */
    private float[] overlap(int size, double radius) {
        float[] values = new float[transform.length()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = edge(radius * size - transform.radius(cell));
        }
        transform.apply(values);
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] *= values[cell];
        }
        transform.apply(values);
        for (int cell = values.length - 1; cell >= 0; cell--) {
            values[cell] /= values[0];
        }
        return values;
    }

    private static float edge(double inside) {
        return (float) Math.max(0, Math.min(1, (inside + 1) / 2));
    }

    /** Returns 1 within a radius in boxes, falling to 0 over the voxel on either side of it. */
    static float[] ball(int size, double radius) {
        float[] ball = new float[size * size * size];
        for (int z = -(size / 2), at = 0; at < ball.length; z++) {
            for (int y = -(size / 2); y < size - size / 2; y++) {
                for (int x = -(size / 2); x < size - size / 2; x++) {
                    ball[at++] = edge(radius * size - Math.sqrt(x * x + y * y + z * z));
                }
            }
        }
        return ball;
    }

    /**
     * Returns the model after a step.
     *
     * @param rate 1 for all of EM's step
     * @param sign of the density, which is held to it; 0 to leave it free
     */
    Mixture step(Mixture model, Sums sums, double rate, int sign) {
        List<float[]> maps = new ArrayList<>();
        double[] shares = new double[model.classes()];
        double blend = Math.min(1, rate);
        for (int kind = 0; kind < model.classes(); kind++) {
            maps.add(step(model.maps().get(kind), sums.gradient(kind), sums.coverage(kind), rate, sign));
            double share = Math.max(LEAST_SHARE, sums.mass(kind) / sums.count());
            shares[kind] = (1 - blend) * model.shares()[kind] + blend * share;
        }
        double total = Arrays.stream(shares).sum();
        double allowed = Math.max(1 - MOST_JUNK, Math.min(1 - LEAST_SHARE, total));
        Arrays.setAll(shares, kind -> shares[kind] * allowed / total);
        double spread = (1 - blend) * model.shifts().spread() + blend * sums.spread();
        return new Mixture(
                model.size(),
                maps,
                shares,
                new ShiftPrior(spread, model.shifts().reach()));
    }

    private float[] step(float[] map, float[] gradient, float[] coverage, double rate, int sign) {
        double[] means = shellMeans(coverage);
        // The ball couples each frequency to its neighbours, which may be far better covered.
        float[] borrowed = coverage.clone();
        transform.filter(borrowed, overlap);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= ball[i];
        }
        transform.apply(gradient);
        float[] next = map.clone();
        transform.apply(next);
        for (int cell = 0; cell < next.length; cell++) {
            double curvature = Math.max(coverage[cell], borrowed[cell]) + DAMPING * means[shells[cell]];
            double change = curvature > 0 ? rate * gradient[cell] / curvature : 0;
            next[cell] = inBand[cell] * (float) (next[cell] + change);
        }
        transform.apply(next);
        for (int i = 0; i < next.length; i++) {
            next[i] = sign * next[i] < 0 ? 0 : ball[i] * next[i];
        }
        return next;
    }

    private double[] shellMeans(float[] values) {
        double[] sums = new double[(int) limit + 1];
        double[] counts = new double[sums.length];
        for (int cell = 0; cell < values.length; cell++) {
            sums[shells[cell]] += inBand[cell] * values[cell];
            counts[shells[cell]] += inBand[cell];
        }
        Arrays.setAll(sums, shell -> sums[shell] / Math.max(1, counts[shell]));
        return sums;
    }
}
