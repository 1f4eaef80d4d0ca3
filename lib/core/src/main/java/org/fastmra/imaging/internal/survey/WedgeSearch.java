package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;

/**
 * Looks for a missing wedge in the mean {@link Contrast} of some particles. Power changes with the length of a
 * frequency and with its distance from the tilt axis, where the tilts overlap. But a ring about that axis is even, so
 * the wedge is the cut that best splits the rings into a stronger and a weaker part. That holds whether the wedge is
 * empty or full of noise.
 */
final class WedgeSearch {
    /** What a wedge must explain in one particle's contrast. Chance gives up to 300 where a mask ties neighbours. */
    static final double SIGNIFICANT = 600;

    /** The variance of the logarithm of one power. */
    private static final double CHANCE = Math.PI * Math.PI / 6;

    /** A wedge must explain this share of the variance beyond chance; preferred views leave other patterns. */
    private static final double LEAST_SHARE = 0.4;

    private static final int RIGHT_ANGLE = 90;
    private static final int LEAST_TILT = 10;
    private static final int COARSE_STEP = 6;

    /** An axis this near to x or y is taken as that: the cut moves by less than half a frequency step. */
    private static final int SNAP = 2;

    private final Frequencies frequencies;
    private final Map<Integer, Rings> rings = new ConcurrentHashMap<>();

    /** For each frequency: its ring about an axis, and its tilt, rounded away from zero. */
    private record Rings(int[] ring, int[] sizes, int[] tilt) {}

    /** A wedge, and the sums of squares that it and the rings explain, and that the rings leave. */
    private record Cut(Wedge wedge, double explained, double byRings, double withinRings) {}

    WedgeSearch(Frequencies frequencies) {
        this.frequencies = frequencies;
    }

    /** Returns the wedge that the mean contrast of so many particles shows, if any. */
    Optional<Wedge> find(float[] contrast, int particles) {
        double chance = CHANCE / particles;
        int rough = best(contrast, chance, IntStream.range(0, 180 / COARSE_STEP).map(i -> i * COARSE_STEP));
        int fine = best(contrast, chance, IntStream.range(rough - COARSE_STEP + 1, rough + COARSE_STEP));
        int square = RIGHT_ANGLE * Math.round((float) fine / RIGHT_ANGLE);
        Cut cut = cut(contrast, chance, Math.abs(fine - square) <= SNAP ? square : fine);
        boolean isFound =
                cut.explained() > SIGNIFICANT / particles && cut.explained() > LEAST_SHARE * cut.withinRings();
        return isFound ? Optional.of(cut.wedge()) : Optional.empty();
    }

    /** Returns the sum of squares that a wedge explains in a contrast; negative if the power is higher in it. */
    double explained(float[] contrast, Wedge wedge) {
        int[] tilt = rings(wedge.axis()).tilt();
        double inside = 0;
        double all = 0;
        int missing = 0;
        for (int k = 0; k < contrast.length; k++) {
            all += contrast[k];
            if (tilt[k] < wedge.min() || tilt[k] > wedge.max()) {
                inside += contrast[k];
                missing++;
            }
        }
        return explained(inside - all * missing / contrast.length, missing);
    }

    private double explained(double sum, double missing) {
        return missing == 0 ? 0 : -sum * Math.abs(sum) / (missing * (1 - missing / frequencies.count()));
    }

    private int best(float[] contrast, double chance, IntStream axes) {
        return axes.mapToObj(axis -> cut(contrast, chance, axis))
                .max(Comparator.comparingDouble(cut -> cut.explained() + cut.byRings()))
                .orElseThrow()
                .wedge()
                .axis();
    }

    private Cut cut(float[] contrast, double chance, int anyAxis) {
        int axis = RIGHT_ANGLE - Math.floorMod(RIGHT_ANGLE - anyAxis, 180);
        Rings about = rings(axis);
        double[] means = new double[about.sizes().length];
        for (int k = 0; k < contrast.length; k++) {
            means[about.ring()[k]] += contrast[k] / about.sizes()[about.ring()[k]];
        }
        // The count and the sum of what lies beyond each whole degree, below and above the plane.
        double[][] counts = new double[2][RIGHT_ANGLE + 1];
        double[][] sums = new double[2][RIGHT_ANGLE + 1];
        double byRings = 0;
        double withinRings = 0;
        for (int k = 0; k < contrast.length; k++) {
            double mean = means[about.ring()[k]];
            double ofRing = chance / about.sizes()[about.ring()[k]];
            byRings += mean * mean - ofRing;
            withinRings += (contrast[k] - mean) * (contrast[k] - mean) - (chance - ofRing);
            int tilt = about.tilt()[k];
            if (tilt != 0) {
                counts[tilt < 0 ? 0 : 1][Math.abs(tilt) - 1]++;
                sums[tilt < 0 ? 0 : 1][Math.abs(tilt) - 1] += contrast[k] - mean;
            }
        }
        for (double[] beyond : new double[][] {counts[0], counts[1], sums[0], sums[1]}) {
            for (int degrees = RIGHT_ANGLE - 1; degrees >= 0; degrees--) {
                beyond[degrees] += beyond[degrees + 1];
            }
        }
        Cut best = new Cut(new Wedge(-RIGHT_ANGLE, RIGHT_ANGLE, axis), 0, byRings, withinRings);
        for (int low = LEAST_TILT; low < RIGHT_ANGLE; low++) {
            for (int high = LEAST_TILT; high < RIGHT_ANGLE; high++) {
                double explained = explained(sums[0][low] + sums[1][high], counts[0][low] + counts[1][high]);
                if (explained > best.explained()) {
                    best = new Cut(new Wedge(-low, high, axis), explained, byRings, withinRings);
                }
            }
        }
        return best;
    }

    private Rings rings(int axis) {
        return rings.computeIfAbsent(axis, degrees -> {
            double radians = Math.toRadians(degrees);
            double[] direction = {-Math.sin(radians), Math.cos(radians), 0};
            int steps = frequencies.size() / 2 + 2;
            int[] ring = new int[frequencies.count()];
            int[] sizes = new int[steps * steps];
            for (Frequencies.Shell shell : frequencies.shells()) {
                for (int k = shell.first(); k < shell.end(); k++) {
                    double along = Math.abs(frequencies.along(k, direction));
                    double out = Math.sqrt(Math.max(0, shell.length() * shell.length() - along * along));
                    ring[k] = (int) (Math.round(along) * steps + Math.round(out));
                    sizes[ring[k]]++;
                }
            }
            float[] tilts = Wedge.tilts(frequencies, degrees, Rotation.identity());
            int[] tilt = new int[ring.length];
            Arrays.setAll(tilt, k -> (int) Math.copySign(Math.ceil(Math.abs(tilts[k]) - 1e-4), tilts[k]));
            return new Rings(ring, sizes, tilt);
        });
    }
}
