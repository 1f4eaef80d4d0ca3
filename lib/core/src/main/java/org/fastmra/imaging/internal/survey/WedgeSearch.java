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
 * the wedge is the cut that best splits the rings into a stronger and a weaker part. The step between them is fitted
 * for each <em>band</em> of lengths, since a wedge full of noise shows only where the molecule has power.
 */
final class WedgeSearch {
    /** What a wedge must explain in one particle's contrast. Chance gives up to 300 where a mask ties neighbours. */
    static final double SIGNIFICANT = 600;

    /** The variance of the logarithm of one power. */
    private static final double CHANCE = Math.PI * Math.PI / 6;

    /** A wedge's step must explain this share of the variance beyond chance; preferred views leave other patterns. */
    private static final double LEAST_SHARE = 0.4;

    /**
     * A wedge is shallower near its axis, so even the right cut leaves up to this share of what it explains. That must
     * not count against its axis: rings about the other one fit a narrow range of tilts almost as well.
     */
    private static final double UNEVEN_DEPTH = 0.25;

    private static final int RIGHT_ANGLE = 90;
    private static final int LEAST_RANGE = 20;
    private static final int COARSE_STEP = 6;
    private static final int BAND_WIDTH = 2;

    /** An axis this near to x or y is taken as that: the cut moves by less than half a frequency step. */
    private static final int SNAP = 2;

    private final Frequencies frequencies;
    private final Rings aboutBeam;
    private final Map<Integer, Axis> axes = new ConcurrentHashMap<>();

    /** The first frequency of each band, and then their count. */
    private final int[] bands;

    /** The rings about a tilt axis, and each frequency's tilt, rounded away from zero. */
    private record Axis(Rings rings, int[] tilt) {}

    /** A wedge, the sum of squares that the rings leave beyond chance, and how much of that it explains. */
    private record Cut(Wedge wedge, double withinRings, double explained) {
        double left() {
            return withinRings - explained;
        }
    }

    WedgeSearch(Frequencies frequencies) {
        this.frequencies = frequencies;
        this.aboutBeam = Rings.about(frequencies, new double[] {0, 0, 1});
        this.bands = IntStream.rangeClosed(0, frequencies.size() / 2 / BAND_WIDTH + 1)
                .map(band -> frequencies.shells().stream()
                        .filter(shell -> shell.length() < band * BAND_WIDTH)
                        .mapToInt(Frequencies.Shell::count)
                        .sum())
                .distinct()
                .toArray();
    }

    /** Returns the wedge that the mean contrast of so many particles shows, if any. */
    Optional<Wedge> find(float[] contrast, int particles) {
        double chance = CHANCE / particles;
        int rough = best(contrast, chance, IntStream.range(0, 180 / COARSE_STEP).map(i -> i * COARSE_STEP));
        int fine = best(contrast, chance, IntStream.range(rough - COARSE_STEP + 1, rough + COARSE_STEP));
        int square = RIGHT_ANGLE * Math.round((float) fine / RIGHT_ANGLE);
        Cut cut = cut(contrast, chance, Math.abs(fine - square) <= SNAP ? square : fine);
        // Preferred views and a blur along z leave a cone about the beam, of which any wedge explains much.
        double leftByCone = aboutBeam.beyondChance(aboutBeam.rest(contrast), chance);
        Axis axis = axis(cut.wedge().axis());
        double byStep = explained(axis.rings().rest(contrast), cut.wedge());
        boolean isFound =
                byStep > SIGNIFICANT / particles && byStep > LEAST_SHARE * cut.withinRings() && cut.left() < leftByCone;
        return isFound
                ? Optional.of(WedgeEdges.sharpened(cut.wedge(), contrast, axis.rings(), axis.tilt()))
                : Optional.empty();
    }

    /** Returns the sum of squares that a wedge's step explains in a contrast; negative if the power is higher in it. */
    double explained(float[] contrast, Wedge wedge) {
        int[] tilt = axis(wedge.axis()).tilt();
        double explained = 0;
        for (int band = 0; band + 1 < bands.length; band++) {
            double inside = 0;
            double all = 0;
            int missing = 0;
            for (int k = bands[band]; k < bands[band + 1]; k++) {
                all += contrast[k];
                if (!wedge.measures(tilt[k])) {
                    inside += contrast[k];
                    missing++;
                }
            }
            int count = bands[band + 1] - bands[band];
            explained += TiltProfile.byStep(inside - all * missing / count, missing, count);
        }
        return explained;
    }

    private int best(float[] contrast, double chance, IntStream candidates) {
        return candidates
                .mapToObj(axis -> cut(contrast, chance, axis))
                .min(Comparator.comparingDouble(cut -> cut.left() - UNEVEN_DEPTH * cut.explained()))
                .orElseThrow()
                .wedge()
                .axis();
    }

    private Cut cut(float[] contrast, double chance, int anyDegrees) {
        int degrees = RIGHT_ANGLE - Math.floorMod(RIGHT_ANGLE - anyDegrees, 180);
        Axis axis = axis(degrees);
        float[] rest = axis.rings().rest(contrast);
        double[][] explained = new double[RIGHT_ANGLE][RIGHT_ANGLE];
        for (int band = 0; band + 1 < bands.length; band++) {
            new TiltProfile(rest, axis.tilt(), bands[band], bands[band + 1]).addTo(explained);
        }
        double withinRings = axis.rings().beyondChance(rest, chance);
        Cut best = new Cut(new Wedge(-RIGHT_ANGLE, RIGHT_ANGLE, degrees), withinRings, 0);
        for (int low = 0; low < RIGHT_ANGLE; low++) {
            for (int high = Math.max(0, LEAST_RANGE - low); high < RIGHT_ANGLE; high++) {
                if (explained[low][high] > best.explained()) {
                    best = new Cut(new Wedge(-low, high, degrees), withinRings, explained[low][high]);
                }
            }
        }
        return best;
    }

    private Axis axis(int turn) {
        return axes.computeIfAbsent(turn, degrees -> {
            double radians = Math.toRadians(degrees);
            float[] tilts = Wedge.tilts(frequencies, degrees, Rotation.identity());
            int[] tilt = new int[tilts.length];
            Arrays.setAll(tilt, k -> (int) Math.copySign(Math.ceil(Math.abs(tilts[k]) - 1e-4), tilts[k]));
            return new Axis(Rings.about(frequencies, new double[] {-Math.sin(radians), Math.cos(radians), 0}), tilt);
        });
    }
}
