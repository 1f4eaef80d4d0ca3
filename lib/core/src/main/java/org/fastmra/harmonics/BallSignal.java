package org.fastmra.harmonics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.Checks;

/**
 * A real function on the ball, held as bands of degree 0 to L inclusive. The basis is orthonormal, with real spherical
 * harmonics and no Condon–Shortley sign: the three rows of degree 1 go with y, z and x. Immutable.
 */
public final class BallSignal {
    private final double[][][] bands;

    private BallSignal(double[][][] ownedBands) {
        this.bands = ownedBands;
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
        int radial = Checks.inRange("The number of radial functions", coefficients[0].length, 1, Checks.MAX_RADIAL);
        for (int row = 0; row < coefficients.length; row++) {
            if (coefficients[row].length != radial) {
                throw new IllegalArgumentException("Row " + row + " has " + coefficients[row].length
                        + " coefficients, but row 0 has " + radial + "; give every row the same number.");
            }
            if (!Arrays.stream(coefficients[row]).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "Row " + row + " has a NaN or infinite coefficient; all must be finite.");
            }
        }
        double[][][] bands = new double[degrees][][];
        Arrays.setAll(bands, l -> Matrices.copy(Arrays.copyOfRange(coefficients, l * l, (l + 1) * (l + 1))));
        return new BallSignal(bands);
    }

    /** Returns L, the highest degree. */
    public int bandlimit() {
        return bands.length - 1;
    }

    /** Returns R, the number of radial functions. */
    public int radialCount() {
        return bands[0][0].length;
    }

    /** Returns a copy of all coefficients, in the shape that {@link #of} takes. */
    public double[][] coefficients() {
        return Arrays.stream(bands).flatMap(Arrays::stream).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns a copy of one band, of shape {@code [2l + 1][R]}: row l + m is order m. */
    public double[][] band(int degree) {
        return Matrices.copy(bands[checked(degree)]);
    }

    /** Returns the sum of squares of all coefficients. */
    public double energy() {
        return Arrays.stream(bands).mapToDouble(Matrices::energy).sum();
    }

    /** Returns the sum of squares of one band, which no rotation changes. */
    public double energy(int degree) {
        return Matrices.energy(bands[checked(degree)]);
    }

    /** Returns the function u ↦ f(g⁻¹u): the molecule turned by g. */
    public BallSignal rotate(Rotation rotation) {
        double[][][] turned = Wigner.matrices(bandlimit(), rotation);
        Arrays.setAll(turned, l -> Matrices.times(turned[l], bands[l]));
        return new BallSignal(turned);
    }

    /** Returns the other hand, u ↦ f(−u). Every mirror image is a rotation of it. */
    public BallSignal mirror() {
        return scaled(l -> l % 2 == 0 ? 1 : -1);
    }

    /** Returns this signal with zeros above {@code degree}. The bandlimit stays. */
    public BallSignal upToDegree(int degree) {
        checked(degree);
        return scaled(l -> l <= degree ? 1 : 0);
    }

    /** Returns this signal multiplied by a number. */
    public BallSignal times(double factor) {
        if (!Double.isFinite(factor)) {
            throw new IllegalArgumentException("The factor is " + factor + "; use a finite number.");
        }
        return scaled(l -> factor);
    }

    private BallSignal scaled(IntToDoubleFunction factorOfDegree) {
        double[][][] scaled = new double[bands.length][][];
        Arrays.setAll(scaled, l -> Matrices.scaled(bands[l], factorOfDegree.applyAsDouble(l)));
        return new BallSignal(scaled);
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
        return other instanceof BallSignal signal && Arrays.deepEquals(bands, signal.bands);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(bands);
    }

    @Override
    public String toString() {
        return "BallSignal with L = " + bandlimit() + ", R = " + radialCount() + ", energy " + Checks.brief(energy());
    }
}
