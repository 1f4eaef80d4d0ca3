package org.fastmra.so3.internal;

import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.jspecify.annotations.Nullable;

/** The paper's quadrature: Haar-random rotations of equal weight, on the dense back end. */
public final class RandomRotations implements Quadrature {
    private static final long serialVersionUID = 1L;
    private static final long SEED = 2;

    private final int count;

    /** Not part of what this is: without them, the same bits are computed afresh. */
    private final transient @Nullable RunningScores scores;

    public RandomRotations(int count) {
        this(Checks.inRange("The number of rotations", count, 1, 1_000_000), null);
    }

    private RandomRotations(int count, @Nullable RunningScores scores) {
        this.count = count;
        this.scores = scores;
    }

    /** Returns the rotations that this count stands for. */
    public static List<Rotation> rotations(int count) {
        return Rotation.random(count, SEED);
    }

    /** Returns these rotations for one march, in which each pass scores the bands of the last and one more. */
    RandomRotations remembering(long observations, int models) {
        return new RandomRotations(count, new RunningScores(observations, models, count, tiles()));
    }

    @Override
    public Posterior posterior(Degrees degrees) {
        return new DensePosterior(WignerTable.ofRandom(count, degrees.top(), tiles()), degrees, scores);
    }

    /** The table is larger than the caches, so each piece of it is used on several tiles while it is there. */
    @Override
    public int tiles() {
        return 4;
    }

    @Override
    public String toString() {
        return count + " random rotations";
    }
}
