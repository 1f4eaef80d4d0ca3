package org.fastmra.harmonics.internal;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.linalg.internal.Matrix;

/**
 * A matrix for each degree l from 0 to a bandlimit: the bands F_l of a signal, with a column for each radial function,
 * or square ones such as the Wigner matrices D_l. The group, SO(3) unless one is named, sets their rows. Immutable.
 */
public final class Bands implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Group group;
    private final Matrix[] bands;

    private Bands(Group group, Matrix[] bands) {
        this.group = group;
        this.bands = bands;
    }

    public static Bands of(int bandlimit, IntFunction<Matrix> band) {
        return of(Group.SO3, bandlimit, band);
    }

    /** Asks for each band once, from degree 0 up. */
    public static Bands of(Group group, int bandlimit, IntFunction<Matrix> band) {
        Matrix[] bands = new Matrix[bandlimit + 1];
        for (int l = 0; l <= bandlimit; l++) {
            bands[l] = band.apply(l);
            if (bands[l].rows() != group.orders(l)) {
                throw new IllegalArgumentException("A " + bands[l] + " is no band of degree " + l + ".");
            }
        }
        return new Bands(group, bands);
    }

    public static Bands of(BallSignal signal) {
        return of(signal.bandlimit(), l -> Matrix.of(signal.band(l)));
    }

    /** Splits (L + 1)² rows, of which row l² + l + m is degree l and order m. */
    public static Bands ofRows(Matrix rows) {
        return ofRows(Group.SO3, rows);
    }

    public static Bands ofRows(Group group, Matrix rows) {
        return of(group, group.bandlimit(rows.rows()), l -> rows.rows(group.rowsBelow(l), group.rowsBelow(l + 1)));
    }

    /** The same for a user's rows, which are checked. */
    public static Bands ofCoefficients(Group group, double[][] coefficients) {
        int radial = Checks.inRange("The number of radial functions", coefficients[0].length, 1, Checks.MAX_RADIAL);
        for (int row = 0; row < coefficients.length; row++) {
            if (coefficients[row].length != radial) {
                throw new IllegalArgumentException("Row " + row + " has " + coefficients[row].length
                        + " coefficients, but row 0 has " + radial + "; give every row the same number.");
            }
            for (double value : coefficients[row]) {
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException(
                            "Row " + row + " has a NaN or infinite coefficient; all must be finite.");
                }
            }
        }
        return ofRows(group, Matrix.of(coefficients));
    }

    /** Returns a signal of standard normal coefficients. */
    public static Bands gaussian(Group group, int bandlimit, int radial, long seed) {
        Checks.inRange("The bandlimit", bandlimit, 1, Checks.MAX_BANDLIMIT);
        Checks.inRange("The number of radial functions", radial, 1, Checks.MAX_RADIAL);
        long values = (long) group.rowsBelow(bandlimit + 1) * radial;
        Checks.fitsHeap("A signal of " + values + " coefficients", values * Double.BYTES);
        // Neighbouring seeds would give Random nearly the same first number.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return of(group, bandlimit, l -> Matrix.gaussian(group.orders(l), radial, random));
    }

    /** Returns the signal that has only this band of degree 0. */
    public static Bands spherical(Matrix mean) {
        return of(0, l -> mean);
    }

    public Group group() {
        return group;
    }

    public int bandlimit() {
        return bands.length - 1;
    }

    /** Returns the columns of a signal's bands. */
    public int radial() {
        return bands[0].columns();
    }

    public Matrix band(int degree) {
        return bands[degree];
    }

    public BallSignal signal() {
        return BallSignal.of(rows().toArray());
    }

    /** Returns a signal's bands one above the other, as {@link #ofRows} takes them. */
    public Matrix rows() {
        return Matrix.read(DoubleBuffer.wrap(flatten()), group.rowsBelow(bands.length), radial());
    }

    /** Returns all entries, band by band and row by row. */
    public double[] flatten() {
        DoubleBuffer values = DoubleBuffer.allocate(Arrays.stream(bands)
                .mapToInt(band -> band.rows() * band.columns())
                .sum());
        Arrays.stream(bands).forEach(band -> values.put(band.flatten()));
        return values.array();
    }

    /** Returns short text that differs whenever an entry does. */
    public String fingerprint() {
        double[] values = flatten();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return UUID.nameUUIDFromBytes(bytes.array()).toString();
    }

    /** Returns a signal up to this bandlimit: cut there, or filled up with zeros. */
    public Bands resized(int bandlimit) {
        return of(group, bandlimit, l -> l < bands.length ? bands[l] : Matrix.zeros(group.orders(l), radial()));
    }

    /** Returns a signal with one band replaced, or added at the end. */
    public Bands with(int degree, Matrix band) {
        return of(group, Math.max(degree, bandlimit()), l -> l == degree ? band : bands[l]);
    }

    public Bands turned(Rotation rotation) {
        return Wigner.matrices(bandlimit(), rotation).times(this);
    }

    /** Returns the other hand: over SO(3), u ↦ f(−u). */
    public Bands mirrored() {
        return of(group, bandlimit(), l -> bands[l].scaledRows(group.mirrorSigns(l)));
    }

    public Bands scaled(IntToDoubleFunction factorOfDegree) {
        return of(group, bandlimit(), l -> bands[l].times(factorOfDegree.applyAsDouble(l)));
    }

    public Bands times(double factor) {
        return scaled(l -> factor);
    }

    /** Multiplies degree by degree, as in D_l F_l. */
    public Bands times(Bands right) {
        return of(group, sameBandlimit(right), l -> bands[l].times(right.bands[l]));
    }

    public Bands minus(Bands other) {
        return plus(-1, other);
    }

    /** Returns this + factor · other. */
    public Bands plus(double factor, Bands other) {
        return of(group, sameBandlimit(other), l -> bands[l].plus(factor, other.bands[l]));
    }

    /** Returns the columns up to {@code to} exclusive. */
    public Bands columns(int from, int to) {
        return of(group, bandlimit(), l -> bands[l].columns(from, to));
    }

    public Bands beside(Bands right) {
        return of(group, sameBandlimit(right), l -> bands[l].beside(right.bands[l]));
    }

    /** Returns the sum of squares over all degrees. */
    public double energy() {
        return Arrays.stream(bands).mapToDouble(Matrix::energy).sum();
    }

    /** Returns the sum of squares over degrees 1 and up, the part that rotations move. */
    public double anisotropicEnergy() {
        return anisotropicInner(this);
    }

    /** Returns the inner product over degrees 1 and up. */
    public double anisotropicInner(Bands other) {
        double sum = 0;
        for (int l = 1; l <= sameBandlimit(other); l++) {
            sum += bands[l].inner(other.bands[l]);
        }
        return sum;
    }

    /** Returns ‖this − truth‖ / ‖truth‖ over degrees 1 and up. Degree 0 is a plain mean, and would flatter any method. */
    public double error(Bands truth) {
        return Math.sqrt(minus(truth).anisotropicEnergy() / truth.anisotropicEnergy());
    }

    /** Returns the correlation over degrees 1 and up, which is NaN if either has nothing there. */
    public double correlation(Bands other) {
        return anisotropicInner(other) / Math.sqrt(anisotropicEnergy()) / Math.sqrt(other.anisotropicEnergy());
    }

    private int sameBandlimit(Bands other) {
        if (bandlimit() != other.bandlimit()) {
            throw new IllegalArgumentException(
                    "Bands up to degree " + bandlimit() + " do not fit those up to " + other.bandlimit() + ".");
        }
        return bandlimit();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bands that && group.equals(that.group) && Arrays.equals(bands, that.bands);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bands);
    }
}
