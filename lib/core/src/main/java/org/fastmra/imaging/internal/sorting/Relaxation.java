package org.fastmra.imaging.internal.sorting;

import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.PointGroup;

/**
 * A nearly symmetric molecule fits a particle in several poses, each with a shift of its own that holds it there. So each
 * particle also tries those that the near symmetries lead to, and the map's asymmetry grows as particles come round.
 */
record Relaxation(Rounds rounds, PointGroup symmetry) {
    private static final int MOST_TURNS = 3;
    private static final int MOST_ROUNDS = 6;

    /** In radians. A pose that moves further is another pose, and not the same one refined. */
    private static final double TURNED = 0.4;

    /** The share of the particles that may still take another pose. */
    private static final double SETTLED = 0.02;

    /** Relaxes a single class that has these near symmetries, the nearest first. */
    Sorting relax(Sorting start, List<Rotation> turns) {
        if (turns.isEmpty()) {
            return start;
        }
        Rounds trying = rounds.alsoTrying(turns.subList(0, Math.min(MOST_TURNS, turns.size())));
        Sorting sorting = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Sorting before = sorting;
            sorting = trying.round(before, symmetry);
            if (shareTurned(before, sorting) < SETTLED) {
                break;
            }
        }
        return sorting;
    }

    private double shareTurned(Sorting before, Sorting after) {
        return Arrays.stream(after.places(0))
                .mapToDouble(i -> angle(before.picks().get(i), after.picks().get(i)) > TURNED ? 1 : 0)
                .average()
                .orElse(0);
    }

    private double angle(Pick before, Pick after) {
        Rotation move = before.match()
                .pose()
                .rotation()
                .inverse()
                .times(after.match().pose().rotation());
        return symmetry.elements().stream().mapToDouble(move::angleTo).min().orElseThrow();
    }
}
