package org.fastmra.imaging.internal.projection;

import java.util.stream.IntStream;
import org.fastmra.metrics.Fsc;
import org.fastmra.volume.Volume;

/**
 * Tells whether the maps of two half sets are one structure. Two searches that have ended in different places still share
 * a size and a rough outline, and so an FSC that falls slowly. But each is sure of detail that the other lacks.
 */
public final class Agreement {
    /** A shell counts if its noise alone would leave an FSC of this much. */
    private static final double SURE = 0.7;

    /** The share of that FSC that the halves must reach, on average. */
    private static final double REACHED = 0.7;

    /** Any two lumps agree at lower frequencies. */
    private static final int FIRST_SHELL = 3;

    /** Finer detail would speak of the poses' accuracy, and not of the structure. */
    private static final int LAST_SHELL = 12;

    private Agreement() {}

    /** Takes maps that lie alike. */
    public static boolean holds(ClassMap first, ClassMap second) {
        double[] fsc = Fsc.of(lessSphere(first.unfiltered()), lessSphere(second.unfiltered()))
                .values();
        double[] expected = IntStream.range(0, first.trust().length)
                .mapToDouble(shell -> Math.sqrt(first.trust()[shell] * second.trust()[shell]))
                .toArray();
        return IntStream.rangeClosed(FIRST_SHELL, Math.min(LAST_SHELL, fsc.length - 1))
                        .filter(shell -> expected[shell] > SURE)
                        .mapToDouble(shell -> fsc[shell - 1] / expected[shell])
                        .average()
                        .orElse(0)
                > REACHED;
    }

    /** Any pile of unaligned images gives the spherical average. */
    private static Volume lessSphere(Volume map) {
        return map.subtract(Cubes.sphere(map));
    }
}
