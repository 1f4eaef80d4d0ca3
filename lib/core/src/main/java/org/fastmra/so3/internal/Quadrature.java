package org.fastmra.so3.internal;

import java.io.Serializable;

/** A way to integrate over the unknown rotation: a back end of the posterior. */
public interface Quadrature extends Serializable {
    /**
     * The degrees of a posterior: 1 to {@code scored} are in the exponent, and {@code lowest} to {@code highest} get a
     * mean Wigner matrix. With {@code highest} 0 there is only the evidence.
     */
    record Degrees(int scored, int lowest, int highest) implements Serializable {
        public static Degrees all(int bandlimit) {
            return new Degrees(bandlimit, 1, bandlimit);
        }

        public static Degrees evidence(int scored) {
            return new Degrees(scored, 1, 0);
        }

        public int top() {
            return Math.max(scored, highest);
        }
    }

    /** Returns a posterior for one thread. */
    Posterior posterior(Degrees degrees);

    /** Returns the tiles that a posterior wants at once. */
    default int tiles() {
        return 1;
    }
}
