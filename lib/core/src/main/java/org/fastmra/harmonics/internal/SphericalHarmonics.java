package org.fastmra.harmonics.internal;

/** Real orthonormal spherical harmonics, with no Condon–Shortley sign. */
public final class SphericalHarmonics {
    private SphericalHarmonics() {}

    /** Writes Y_lm at the unit vector (x, y, z) to {@code out[l² + l + m]}, for degrees up to the bandlimit. */
    public static void evaluate(int bandlimit, double x, double y, double z, double[] out) {
        // (x + iy)^m carries both the azimuth and sin^m θ, so the poles need no special case.
        double real = 1;
        double imaginary = 0;
        double sectoral = Math.sqrt(1 / (4 * Math.PI));
        for (int m = 0; m <= bandlimit; m++) {
            double below = 0;
            double legendre = m == 0 ? sectoral : Math.sqrt(2) * sectoral;
            double step = 1;
            for (int l = m; l <= bandlimit; l++) {
                out[l * l + l - m] = legendre * imaginary;
                out[l * l + l + m] = legendre * real;
                double nextStep = Math.sqrt((4.0 * (l + 1) * (l + 1) - 1) / ((l + 1) * (l + 1) - m * m));
                double above = nextStep * (z * legendre - below / step);
                below = legendre;
                legendre = above;
                step = nextStep;
            }
            double nextReal = real * x - imaginary * y;
            imaginary = real * y + imaginary * x;
            real = nextReal;
            sectoral *= Math.sqrt((2 * m + 3.0) / (2 * m + 2));
        }
    }
}
