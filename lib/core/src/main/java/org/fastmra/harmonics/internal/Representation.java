package org.fastmra.harmonics.internal;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.IntUnaryOperator;
import org.fastmra.internal.simd.Rows;

/**
 * How a group's rotations act on its bands, which is all that the march, EM, the dense posterior and the simulation ask
 * of it. A rotation is given by its Euler angles. A value, with no state.
 */
public interface Representation extends Serializable {
    Group group();

    /** Returns the matrices of so many Haar-random rotations, which are the same in every call and at any bandlimit. */
    Iterator<Bands> nodes(int count, int bandlimit);

    /** Returns the Haar-random rotation of a simulated observation. It is independent of the nodes, for any seed. */
    double[] haar(long seed, long observation);

    double[] inverse(double[] angles);

    /** Returns a rotator for one thread. Band l has {@code columns(l)} columns, and none is wider than the last. */
    Rotator rotator(int bandlimit, IntUnaryOperator columns);

    /** Rotates bands with another rotation in each lane. */
    interface Rotator {
        void set(int lane, double[] angles);

        /** Writes D · band. It may work in place. */
        void rotate(int degree, Rows band, Rows out);
    }
}
