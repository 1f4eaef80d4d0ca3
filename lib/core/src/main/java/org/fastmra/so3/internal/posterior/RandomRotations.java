package org.fastmra.so3.internal.posterior;

import java.util.List;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/** The paper's quadrature: Haar-random rotations of equal weight, on the dense back end. */
public record RandomRotations(int count) implements Quadrature {
    private static final long SEED = 2;

    public RandomRotations {
        Checks.inRange("The number of rotations", count, 1, 1_000_000);
    }

    /** Returns the rotations that this count stands for. */
    public static List<Rotation> rotations(int count) {
        return Rotation.random(count, SEED);
    }

    @Override
    public Posterior posterior(Degrees degrees) {
        return new DensePosterior(WignerTable.ofRandom(count, degrees.top(), tiles()), degrees);
    }

    /** The table is larger than the caches, so each piece of it is used on several tiles while it is there. */
    @Override
    public int tiles() {
        return 8;
    }

    @Override
    public List<StateCache> runningScores(int signals, long observations) {
        return StateCache.sharing(signals, observations, tiles() * Simd.TILE, count);
    }

    @Override
    public String toString() {
        return count + " random rotations";
    }
}
