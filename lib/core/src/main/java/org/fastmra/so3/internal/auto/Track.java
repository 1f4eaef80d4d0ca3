package org.fastmra.so3.internal.auto;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.linalg.internal.Matrix;

/**
 * A signal that is being refined under a symmetry.
 *
 * @param invariants for each degree, orthonormal rows that span the orders that the symmetry allows
 */
record Track(PointGroup symmetry, List<Matrix> invariants, Bands bands) {
    static Track free(Bands bands) {
        List<Matrix> everything = IntStream.rangeClosed(0, bands.bandlimit())
                .mapToObj(l -> Matrix.identity(2 * l + 1))
                .toList();
        return new Track(PointGroup.TRIVIAL, everything, bands);
    }

    /** Returns the track of a signal's average over a group. */
    static Track symmetrised(PointGroup symmetry, Bands bands) {
        if (symmetry.order() == 1) {
            return free(bands);
        }
        List<Matrix> invariants = symmetry.invariants(bands.bandlimit());
        Bands average = Bands.of(
                bands.bandlimit(),
                l -> invariants.get(l).transposedTimes(invariants.get(l).times(bands.band(l))));
        return new Track(symmetry, invariants, average);
    }

    Track at(Bands next) {
        return new Track(symmetry, invariants, next);
    }

    boolean isSymmetric() {
        return symmetry.order() > 1;
    }
}
