package org.fastmra.so2.internal.march;

import java.util.Arrays;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.Expectation;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/**
 * The paper's Algorithm 1, the fast approximate MLE over SO(2), with the paper's numbers for lines and equations. Here f
 * is the estimate of the Fourier coefficients, and y_j is observation j.
 */
public sealed class FastMle permits Regression {
    private final PlainModel model;
    private final int angles;

    /** The model holds the y_j, σ² and L. The integral of equation (11) is taken on this many angles. */
    public FastMle(PlainModel model, int angles) {
        this.model = model;
        this.angles = angles;
    }

    /** Lines 1 to 3. */
    public static Complex[] initialise(PlainModel model) {
        Complex[] f = new Complex[model.bandlimit() + 1];
        // Line 1: f[0] = mean y_j[0], equation (4). The r_k of equation (5) are model.magnitude(k).
        f[0] = model.moments().mean();
        // Line 2: f[1] ← r_1. Its phase of 0 fixes the global rotation.
        f[1] = new Complex(model.magnitude(1));
        // Line 3: f[k] ← 0 for k = 2 to L.
        Arrays.fill(f, 2, f.length, Complex.ZERO);
        return f;
    }

    /** The whole algorithm. */
    public Complex[] march(Progress progress) {
        Complex[] f = initialise(model);
        // Lines 4 to 10: for k = 2 to L.
        for (int k = 2; k <= model.bandlimit(); k++) {
            f = step(progress, f, k);
        }
        // Line 11.
        return f;
    }

    /** Lines 5 to 9: returns f with its coefficient k found from the others, in one pass. */
    public Complex[] step(Progress progress, Complex[] f, int k) {
        // H_{j,k}(θ) = exp(2 Re Σ conj(y_j[k']) f[k'] e^(−ik'θ) / σ²) sums over k' ≠ k, equation (10).
        Complex[] others = Spectra.with(f, k, Complex.ZERO);
        return Spectra.with(f, k, coefficient(progress, others, k));
    }

    Complex coefficient(Progress progress, Complex[] others, int k) {
        // Lines 5 to 7: for j = 1 to n, s_{j,k}[m] = ∫ H_{j,k}(θ) e^(−imθ) dθ, equation (11).
        Expectation s = model.expect(progress.run(), progress.beginPass(k), others, angles, k, k);
        // Line 8: Z_k = mean y_j[k] conj(s_{j,k}[k]) / s_{j,k}[0], equation (13).
        Complex z = s.aligned()[k];
        return withBestPhase(k, z);
    }

    /** Line 9: φ ← Z_k / |Z_k|, equation (15), which maximises Re(conj(Z_k) φ), equation (14); and f[k] ← r_k φ. */
    private Complex withBestPhase(int k, Complex z) {
        Complex phi = Spectra.unit(z);
        double r = model.magnitude(k);
        return phi.multiply(r);
    }

    /** A refinement sweep: lines 5 to 9 for each k from 1, now that H_{j,k} holds the higher frequencies too. */
    public Complex[] sweep(Progress progress, Complex[] marched) {
        Complex[] f = marched;
        for (int k = 1; k <= model.bandlimit(); k++) {
            f = step(progress, f, k);
        }
        return f;
    }

    /** The paper's single-pass variant: H holds frequency 1 alone for every k, so one pass gives every Z_k. */
    public Complex[] singlePass(Run run) {
        Complex[] f = initialise(model);
        Complex[] z =
                model.expect(run, "phases", f, angles, 2, model.bandlimit()).aligned();
        Arrays.setAll(f, k -> k < 2 ? f[k] : withBestPhase(k, z[k]));
        return f;
    }

    public PlainModel model() {
        return model;
    }

    public int angles() {
        return angles;
    }
}
