package org.fastmra.son.internal;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Random;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.Checks;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;

/** The matrices of an orthogonal map g in each band, fitted from Y_l(g u) = D_l(g) Y_l(u) at fixed points u. Immutable. */
public final class BandMatrices {
    /** Doubles held for each entry: the harmonics at the points, their pseudo-inverse, and the products with them. */
    private static final int HELD = 24;

    private static SoftReference<BandMatrices> latest = new SoftReference<>(null);

    private final Group group;
    private final int bandlimit;
    private final Matrix points;
    private final Bands pseudoInverses;

    private BandMatrices(Group group, int bandlimit) {
        this.group = group;
        this.bandlimit = bandlimit;
        // Twice as many random points as harmonics keep the fit well conditioned.
        Matrix directions = Matrix.gaussian(2 * group.orders(bandlimit) + 8, group.dimension(), new Random(1));
        points = directions.scaledRows(Arrays.stream(directions.toArray())
                .mapToDouble(u -> 1 / Math.sqrt(Matrix.of(u).energy()))
                .toArray());
        Bands values = harmonics(points);
        pseudoInverses = Bands.of(group, bandlimit, l -> {
            Checks.notInterrupted();
            Matrix band = values.band(l);
            return Eigen.of(band.timesTransposed(band))
                    .apply(value -> 1 / value)
                    .times(band);
        });
    }

    /** Keeps the last one while there is room, as each reader of a simulation asks for it again. */
    public static synchronized BandMatrices of(Group group, int bandlimit) {
        BandMatrices matrices = latest.get();
        if (matrices == null || !matrices.group.equals(group) || matrices.bandlimit != bandlimit) {
            checkFits(group, bandlimit, 0);
            matrices = new BandMatrices(group, bandlimit);
            latest = new SoftReference<>(matrices);
        }
        return matrices;
    }

    /** Refuses a bandlimit whose matrices would not fit in memory, with so many more for the caller to keep. */
    public static void checkFits(Group group, int bandlimit, int kept) {
        Checks.fitsHeap(
                "Turning a signal of " + group + " up to degree " + bandlimit + ", whose band has "
                        + group.orders(bandlimit) + " rows,",
                (long) ((double) (HELD + kept) * Double.BYTES * group.entriesBelow(bandlimit + 1)));
    }

    /** Returns D_l(g) for each degree. */
    public Bands at(Matrix g) {
        Checks.notInterrupted();
        Bands turned = harmonics(points.timesTransposed(g));
        return Bands.of(group, bandlimit, l -> turned.band(l).timesTransposed(pseudoInverses.band(l)));
    }

    /** Returns the harmonics with a column for each of these points, which are rows. */
    Bands harmonics(Matrix where) {
        var values = Arrays.stream(where.toArray())
                .map(point -> Hyperspherical.at(point, bandlimit))
                .toList();
        return Bands.of(
                group, bandlimit, l -> Matrix.of(group.orders(l), values.size(), (i, p) -> values.get(p)[l][i]));
    }
}
