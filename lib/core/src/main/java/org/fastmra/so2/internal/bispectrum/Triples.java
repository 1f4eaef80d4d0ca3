package org.fastmra.so2.internal.bispectrum;

import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.march.FastMle;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/** The bispectrum B(a, b) = mean y_a y_b conj(y_(a+b)) for 1 ≤ a ≤ b. Noise adds no bias to it. */
public final class Triples {
    private final Complex[] entries;

    private Triples(Complex[] entries) {
        this.entries = entries;
    }

    /** Makes one pass. */
    public static Triples measure(Run run, PlainModel model) {
        BispectrumPass pass = new BispectrumPass(model.bandlimit() + 1);
        return new Triples(Spectra.unpack(run.mean("bispectrum", model.source(), pass), 0, pass.length() / 2));
    }

    public Complex get(int a, int b) {
        return entries[BispectrumPass.index(a, b)];
    }

    /** Starts as Algorithm 1 does, and marches from frequency 2 up: each f_a f_b conj B(a, b) has the phase of f_(a+b). */
    public Complex[] march(PlainModel model) {
        Complex[] spectrum = FastMle.initialise(model);
        for (int k = 2; k < spectrum.length; k++) {
            Complex direction = Complex.ZERO;
            for (int a = 1; a < k; a++) {
                direction = direction.add(spectrum[a]
                        .multiply(spectrum[k - a])
                        .multiply(get(a, k - a).conjugate()));
            }
            spectrum[k] = Spectra.unit(direction).multiply(model.magnitude(k));
        }
        return spectrum;
    }
}
