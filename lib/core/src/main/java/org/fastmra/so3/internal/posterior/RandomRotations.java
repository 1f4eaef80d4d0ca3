package org.fastmra.so3.internal.posterior;

import java.util.List;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.harmonics.internal.WignerRepresentation;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/** The paper's quadrature: Haar-random rotations of equal weight, on the dense back end. */
public record RandomRotations(Representation representation, int count) implements Quadrature {

    public RandomRotations {
        Checks.inRange("The number of rotations", count, 1, 1_000_000);
    }

    /** Those of SO(3). */
    public RandomRotations(int count) {
        this(new WignerRepresentation(), count);
    }

    @Override
    public void checkFits(int bandlimit) {
        WignerTable.checkFits(representation.group(), count, bandlimit, tiles());
    }

    @Override
    public Posterior posterior(Degrees degrees) {
        return new DensePosterior(WignerTable.ofRandom(this, degrees.top()), degrees);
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
