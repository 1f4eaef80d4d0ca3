package org.fastmra.so3.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.Bands;

/**
 * The most energy that each band of a signal can have, given the observations' second moment. A fit that passes it is
 * running away. The likelihood cannot tell: a filter that is cut off at the bandlimit dips below zero, and there a
 * signal gains without limit.
 */
public final class Ceiling {
    /** What a fit says when it has to stop short. */
    public static final String STEPPED_BACK = "The fit ran away, to more energy than the observations hold, and was"
            + " stepped back. The estimate may be poor; more observations help.";

    /** Filters and uneven orientations move energy between bands, and a subset has more noise than the whole. */
    private static final double MARGIN = 2;

    private final double[] energies;

    public Ceiling(Moments moments) {
        energies = IntStream.rangeClosed(0, moments.bandlimit())
                .mapToDouble(l ->
                        MARGIN * (Arrays.stream(moments.eigenvalues(l)).sum() + (2 * l + 1) * moments.noiseEdge(l)))
                .toArray();
    }

    /** Returns whether the bands above degree 0, taken together, have more energy than they can. */
    public boolean isPassedBy(Bands bands) {
        return !(IntStream.rangeClosed(1, bands.bandlimit())
                        .mapToDouble(l -> energies[l] - bands.band(l).energy())
                        .sum()
                >= 0);
    }

    /** Returns the bands, with each that is too strong scaled down to the ceiling. */
    public Bands cut(Bands bands) {
        return bands.scaled(l -> {
            double energy = bands.band(l).energy();
            return l > 0 && energy > energies[l] ? Math.sqrt(energies[l] / energy) : 1;
        });
    }
}
