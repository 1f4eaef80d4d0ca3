package org.fastmra.so2.internal.model;

import java.util.Arrays;
import org.fastmra.so2.internal.Spectra;
import org.hipparchus.complex.Complex;

/** A Wiener filter whose signal power is learned from the noisy coefficient itself. It changes no phase. */
public final class Shrinkage {
    private Shrinkage() {}

    /** Shrinks every frequency above 0, given E|error|² of a coefficient. */
    public static Complex[] denoise(Complex[] spectrum, double variance) {
        Complex[] shrunk = new Complex[spectrum.length];
        Arrays.setAll(shrunk, k -> k == 0 ? spectrum[0] : denoise(spectrum[k], variance));
        return shrunk;
    }

    /** Scales a coefficient by t / (t + variance), with t its power less the noise's, or 0 if that is negative. */
    public static Complex denoise(Complex coefficient, double variance) {
        double power = Spectra.power(coefficient);
        return coefficient.multiply(power > variance ? 1 - variance / power : 0);
    }
}
