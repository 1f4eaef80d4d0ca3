package org.fastmra.volume.internal;

import java.util.Arrays;

/** The radial functions of one degree, √2 j(νr) / |j′(ν)| for the zeros ν of j: orthonormal on the unit ball. */
public final class RadialFunctions {
    private final int degree;
    private final double[] zeros;

    /** j of the next degree at each zero, which is −j′ there. */
    private final double[] slopes;

    public RadialFunctions(int degree, int count) {
        this.degree = degree;
        this.zeros = SphericalBessel.zeros(degree, count);
        this.slopes = Arrays.stream(zeros)
                .map(zero -> SphericalBessel.value(degree + 1, zero))
                .toArray();
    }

    /** Returns how many of the functions oscillate no faster than {@code cycles} times across the ball's diameter. */
    public int countUpTo(double cycles) {
        return (int) Arrays.stream(zeros)
                .filter(zero -> zero <= Math.PI * cycles + 1e-9)
                .count();
    }

    /** Returns every function's value at a radius from 0 to 1. */
    public double[] at(double radius) {
        double[] values = new double[zeros.length];
        Arrays.setAll(
                values, q -> Math.sqrt(2) * SphericalBessel.value(degree, zeros[q] * radius) / Math.abs(slopes[q]));
        return values;
    }

    /**
     * Returns every function's overlap with a wave of {@code cycles} across the ball's diameter: the integral of
     * R(r) j(ur) r² from 0 to 1, with u = π cycles. Lommel's formula gives it in closed form.
     */
    public double[] transform(double cycles) {
        double u = Math.PI * cycles;
        double bessel = SphericalBessel.value(degree, u);
        double[] overlaps = new double[zeros.length];
        for (int q = 0; q < zeros.length; q++) {
            double zero = zeros[q];
            overlaps[q] = Math.abs(zero - u) < 1e-7
                    ? Math.abs(slopes[q]) / Math.sqrt(2)
                    : Math.copySign(Math.sqrt(2), slopes[q]) * zero * bessel / ((zero - u) * (zero + u));
        }
        return overlaps;
    }
}
