package org.fastmra.so3.internal.posterior;

import java.io.Serializable;
import java.util.List;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Bands;

/** A way to integrate over the unknown rotation: a back end of the posterior. */
public interface Quadrature extends Serializable {
    /**
     * The degrees of a posterior: 1 to {@code scored} are in the exponent, and {@code lowest} to {@code highest} get a
     * mean Wigner matrix. If that range is empty, there is only the evidence.
     */
    record Degrees(int scored, int lowest, int highest) implements Serializable {
        public static Degrees all(int bandlimit) {
            return new Degrees(bandlimit, 1, bandlimit);
        }

        public static Degrees evidence(int scored) {
            return new Degrees(scored, 1, 0);
        }

        /** The evidence alone, of observations that are read up to a higher degree than is scored. */
        public static Degrees evidence(int scored, int read) {
            return new Degrees(scored, read + 1, read);
        }

        public boolean wantsMeans() {
            return lowest <= highest;
        }

        public int top() {
            return Math.max(scored, highest);
        }
    }

    /** Returns a posterior for one thread. */
    Posterior posterior(Degrees degrees);

    /** Refuses a bandlimit whose tables would not fit in memory, so that a fit can say so before its first pass. */
    default void checkFits(int bandlimit) {}

    /** Returns the tiles that a posterior wants at once. */
    default int tiles() {
        return 1;
    }

    /** Returns a quadrature that saves a quarter of the work where it can, and is a little less exact. */
    default Quadrature tapered() {
        return this;
    }

    /** Returns this quadrature for a signal that has moved a little. Fixed nodes stay, so that an iteration is one map. */
    default Quadrature following(Bands signal, double sigma) {
        return this;
    }

    /**
     * Returns a cache for each signal of a march, in which a posterior keeps its scores for the next pass to add one
     * degree to; or none, if that would save little.
     */
    default List<StateCache> runningScores(int signals, long observations) {
        return List.of();
    }
}
