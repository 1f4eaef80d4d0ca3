package org.fastmra.so2.internal.model;

import java.util.Arrays;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/**
 * The last term of an even number of samples. They show only the real part of the turned coefficient, y = Re(f
 * e^(−ikθ)), so it takes no part in alignment and is regressed on the posterior of the other frequencies.
 */
final class Nyquist {
    private Nyquist() {}

    /** Returns the signal with its Nyquist term, turned so that the term is real and a row of samples can hold it. */
    static CircleSignal complete(Run run, PlainModel model, Complex[] spectrum) {
        int nyquist = spectrum.length;
        Complex[] whole = Arrays.copyOf(spectrum, nyquist + 1);
        whole[nyquist] = coefficient(run, model, spectrum);
        double phase = Spectra.power(whole[nyquist]) > 0 ? whole[nyquist].getArgument() : 0;
        return Spectra.signal(whole).rotate(Math.IEEEremainder(phase, Math.PI) / nyquist);
    }

    private static Complex coefficient(Run run, PlainModel model, Complex[] spectrum) {
        int nyquist = spectrum.length;
        // The source halves this term, as CircleSignal does, and its noise with it.
        double noise = model.sigma() * model.sigma() / 4;
        double power = model.moments().second()[nyquist] - noise;
        if (power <= 0) {
            return Complex.ZERO;
        }
        int angles = Quadratures.resolving(spectrum, model.sigma());
        RegressionSums sums = model.regress(run, "Nyquist term", spectrum, angles, nyquist, nyquist)
                .get(0);
        // The normal equations are (|w|² f + w² conj f) / 2 = y w. Shifts by whole samples make them singular; the
        // ridge is that of a prior with the measured power.
        double diagonal = sums.weightPower() + 2 * noise / ((double) sums.count() * power) + 1e-6;
        Complex mixed = sums.weightSquare().multiply(sums.aligned().conjugate());
        return sums.aligned()
                .multiply(diagonal)
                .subtract(mixed)
                .multiply(2 / (diagonal * diagonal - Spectra.power(sums.weightSquare())));
    }
}
