package org.fastmra.son;

import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.Checks;

/**
 * A real function on R shells of the sphere in n dimensions, held as bands of degree 0 to L inclusive. The basis is the
 * orthonormal real hyperspherical harmonics. For n = 2 a band's rows go with sin lφ and cos lφ; for n = 3 they are those
 * of {@code BallSignal}; and above, they go with the bands 0 to l of one dimension fewer, in turn. So degree 1 in four
 * dimensions goes with x₄, x₂, x₃ and x₁. Immutable.
 */
public final class SphereSignal {
    private final Bands bands;

    SphereSignal(Bands bands) {
        this.bands = bands;
    }

    /**
     * Returns the signal with these coefficients, which are copied.
     *
     * @param coefficients the bands from degree 0 up, one above the other, with a column for each shell
     */
    public static SphereSignal of(int dimension, double[][] coefficients) {
        Group group = SoN.of(dimension).group();
        if (!group.fillsBands(coefficients.length)) {
            throw new IllegalArgumentException("A signal of " + group + " has " + group.rowCounts()
                    + " rows for L = 1, 2, 3, but this one has " + coefficients.length + ".");
        }
        return new SphereSignal(Bands.ofCoefficients(group, coefficients));
    }

    Bands bands() {
        return bands;
    }

    /** Returns n. */
    public int dimension() {
        return bands.group().dimension();
    }

    /** Returns L, the highest degree. */
    public int bandlimit() {
        return bands.bandlimit();
    }

    /** Returns R, the number of shells. */
    public int radialCount() {
        return bands.radial();
    }

    /** Returns a copy of all coefficients, in the shape that {@link #of} takes. */
    public double[][] coefficients() {
        return bands.rows().toArray();
    }

    /** Returns a copy of one band, with a row for each harmonic and a column for each shell. */
    public double[][] band(int degree) {
        return bands.band(Checks.inRange("The degree", degree, 0, bandlimit())).toArray();
    }

    /** Returns the sum of squares of all coefficients. */
    public double energy() {
        return bands.energy();
    }

    /** Returns the sum of squares of one band, which no rotation changes. */
    public double energy(int degree) {
        return bands.band(Checks.inRange("The degree", degree, 0, bandlimit())).energy();
    }

    /** Returns the function u ↦ f(g⁻¹u), for an n × n rotation matrix g. */
    public SphereSignal rotate(double[][] rotation) {
        return new SphereSignal(
                SoN.of(dimension()).matrices(bandlimit(), rotation).times(bands));
    }

    /** Returns the other hand: u ↦ f(−u) for odd n, and for even n the function with its second axis reversed. */
    public SphereSignal mirror() {
        return new SphereSignal(bands.mirrored());
    }

    /** Returns this signal multiplied by a number. */
    public SphereSignal times(double factor) {
        return of(dimension(), bands.times(factor).rows().toArray());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SphereSignal signal && bands.equals(signal.bands);
    }

    @Override
    public int hashCode() {
        return bands.hashCode();
    }

    @Override
    public String toString() {
        return "SphereSignal over " + bands.group() + " with L = " + bandlimit() + ", R = " + radialCount()
                + ", energy " + Checks.brief(energy());
    }
}
