package org.fastmra.so3.internal;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.harmonics.internal.PointGroup;

/**
 * A signal that is being refined under a symmetry.
 *
 * @param invariants for each degree, orthonormal rows that span the orders that the symmetry allows
 */
record Track(PointGroup symmetry, double[][][] invariants, double[][][] bands) {
    static Track free(double[][][] bands) {
        double[][][] everything = new double[bands.length][][];
        Arrays.setAll(everything, l -> Matrices.identity(2 * l + 1));
        return new Track(PointGroup.TRIVIAL, everything, bands);
    }

    /** Returns the track of a signal's average over a group. */
    static Track symmetrised(PointGroup symmetry, double[][][] bands) {
        double[][][] invariants = symmetry.invariants(bands.length - 1);
        double[][][] average = new double[bands.length][][];
        Arrays.setAll(
                average,
                l -> invariants[l].length == 0
                        ? Matrices.scaled(bands[l], 0)
                        : Matrices.times(Matrices.transposed(invariants[l]), Matrices.times(invariants[l], bands[l])));
        return new Track(symmetry, invariants, average);
    }

    Track at(double[][][] next) {
        return new Track(symmetry, invariants, next);
    }
}
