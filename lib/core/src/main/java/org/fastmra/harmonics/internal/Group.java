package org.fastmra.harmonics.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;

/**
 * SO(n), as the shape of its bands. Band l is the harmonic polynomials of degree l in n variables. Above three
 * dimensions its rows are the bands 0 to l of one dimension fewer, in turn.
 */
public record Group(int dimension) implements Serializable {
    public static final Group SO3 = new Group(3);

    /** Returns the rows of a band: 2l + 1 over SO(3), and (l + 1)² over SO(4). */
    public int orders(int degree) {
        return monomials(degree) - monomials(degree - 2);
    }

    /** Returns the rows of all bands below this degree. */
    public int rowsBelow(int degree) {
        return monomials(degree - 1) + monomials(degree - 2);
    }

    /** Returns the entries of a rotation's matrices in all bands below this degree. */
    public long entriesBelow(int degree) {
        long entries = 0;
        for (int l = 0; l < degree; l++) {
            entries += (long) orders(l) * orders(l);
        }
        return entries;
    }

    /** Returns the highest degree whose band begins within so many rows. */
    public int bandlimit(int rows) {
        int degree = 0;
        while (rowsBelow(degree + 1) < rows) {
            degree++;
        }
        return degree;
    }

    /** Returns whether so many rows are the bands up to some bandlimit, from 1 to the library's limit. */
    public boolean fillsBands(long rows) {
        return IntStream.rangeClosed(1, Checks.MAX_BANDLIMIT).anyMatch(l -> rowsBelow(l + 1) == rows);
    }

    /** Lists such numbers of rows for a message. */
    public String rowCounts() {
        return rowsBelow(2) + ", " + rowsBelow(3) + ", " + rowsBelow(4) + ", ...";
    }

    /** Returns each row's order m: about the first two axes it goes as cos mφ, or as sin |m|φ if m is negative. */
    public int[] azimuthalOrders(int degree) {
        if (dimension > 3) {
            return IntStream.rangeClosed(0, degree)
                    .flatMap(l -> Arrays.stream(new Group(dimension - 1).azimuthalOrders(l)))
                    .toArray();
        }
        return IntStream.rangeClosed(-degree, degree)
                .filter(m -> dimension == 3 || Math.abs(m) == degree)
                .toArray();
    }

    /** Returns each row's sign in a mirror: u ↦ −u where that is no rotation, and otherwise the second axis reversed. */
    double[] mirrorSigns(int degree) {
        return Arrays.stream(azimuthalOrders(degree))
                .mapToDouble(m -> (dimension % 2 == 1 ? degree % 2 == 1 : m < 0) ? -1 : 1)
                .toArray();
    }

    /** Those of this degree in n variables: (l + n − 1) choose (n − 1). */
    private int monomials(int degree) {
        long count = degree < 0 ? 0 : 1;
        for (int i = 1; i < dimension; i++) {
            count = count * (degree + i) / i;
        }
        return Math.toIntExact(count);
    }

    @Override
    public String toString() {
        return "SO(" + dimension + ")";
    }
}
