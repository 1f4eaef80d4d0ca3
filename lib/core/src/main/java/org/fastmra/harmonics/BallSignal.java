package org.fastmra.harmonics;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.Checks;
import org.fastmra.linalg.internal.Matrix;

/**
 * A real function on the ball, held as bands of degree 0 to L inclusive. The basis is orthonormal, with real spherical
 * harmonics and no Condon–Shortley sign: the three rows of degree 1 go with y, z and x. Immutable.
 */
public final class BallSignal {
    private final Bands bands;

    private BallSignal(Bands bands) {
        this.bands = bands;
    }

    /**
     * Returns the signal with these coefficients, which are copied.
     *
     * @param coefficients shape {@code [(L + 1)²][R]}: row l² + l + m is degree l and order m
     */
    public static BallSignal of(double[][] coefficients) {
        int degrees = (int) Math.round(Math.sqrt(coefficients.length));
        if (degrees == 0 || degrees * degrees != coefficients.length) {
            throw new IllegalArgumentException("A signal has (L + 1)^2 rows, such as 169 for L = 12, but this one has "
                    + coefficients.length + ".");
        }
        Checks.inRange("The bandlimit", degrees - 1, 0, Checks.MAX_BANDLIMIT);
        return new BallSignal(Bands.ofCoefficients(Group.SO3, coefficients));
    }

    /** Returns L, the highest degree. */
    public int bandlimit() {
        return bands.bandlimit();
    }

    /** Returns R, the number of radial functions. */
    public int radialCount() {
        return bands.radial();
    }

    /** Returns a copy of all coefficients, in the shape that {@link #of} takes. */
    public double[][] coefficients() {
        return bands.rows().toArray();
    }

    /** Returns a copy of one band, of shape {@code [2l + 1][R]}: row l + m is order m. */
    public double[][] band(int degree) {
        return bands.band(checked(degree)).toArray();
    }

    /** Returns the sum of squares of all coefficients. */
    public double energy() {
        return bands.energy();
    }

    /** Returns the sum of squares of one band, which no rotation changes. */
    public double energy(int degree) {
        return bands.band(checked(degree)).energy();
    }

    /** Returns the function u ↦ f(g⁻¹u): the molecule turned by g. */
    public BallSignal rotate(Rotation rotation) {
        return new BallSignal(Wigner.matrices(bandlimit(), rotation).times(bands));
    }

    /** Returns the other hand, u ↦ f(−u). Every mirror image is a rotation of it. */
    public BallSignal mirror() {
        return new BallSignal(bands.mirrored());
    }

    /** Returns this signal with one band replaced by a copy of a matrix in the shape of {@link #band}. */
    public BallSignal with(int degree, double[][] band) {
        if (band.length != 2 * checked(degree) + 1
                || Arrays.stream(band).anyMatch(row -> row.length != radialCount())) {
            throw new IllegalArgumentException("A band of degree " + degree + " has " + (2 * degree + 1) + " rows of "
                    + radialCount() + " coefficients, but this one has rows of "
                    + Arrays.stream(band).map(row -> row.length).toList() + ".");
        }
        return bands.with(degree, Matrix.of(band)).signal();
    }

    /** Returns this signal with zeros above {@code degree}. The bandlimit stays. */
    public BallSignal upToDegree(int degree) {
        checked(degree);
        return new BallSignal(bands.resized(degree).resized(bandlimit()));
    }

    /** Returns this signal multiplied by a number. */
    public BallSignal times(double factor) {
        if (!Double.isFinite(factor)) {
            throw new IllegalArgumentException("The factor is " + factor + "; use a finite number.");
        }
        return new BallSignal(bands.times(factor));
    }

    private int checked(int degree) {
        if (degree < 0 || degree > bandlimit()) {
            String remedy = degree < 0 ? "use 0 or more" : "expand the volume with a higher bandlimit";
            throw new IllegalArgumentException(
                    "Degree " + degree + " is outside this signal's range 0 to " + bandlimit() + "; " + remedy + ".");
        }
        return degree;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BallSignal signal && bands.equals(signal.bands);
    }

    @Override
    public int hashCode() {
        return bands.hashCode();
    }

    @Override
    public String toString() {
        return "BallSignal with L = " + bandlimit() + ", R = " + radialCount() + ", energy " + Checks.brief(energy());
    }
}
