package org.fastmra.so2.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.fastmra.so2.CircleSignal;
import org.hipparchus.complex.Complex;

/** Arithmetic on a signal's coefficients, indexed by frequency. */
public final class Spectra {
    private Spectra() {}

    public static Complex[] of(CircleSignal signal) {
        Complex[] spectrum = new Complex[signal.bandlimit() + 1];
        Arrays.setAll(spectrum, k -> new Complex(signal.real(k), signal.imaginary(k)));
        return spectrum;
    }

    public static CircleSignal signal(Complex[] spectrum) {
        return CircleSignal.of(
                Arrays.stream(spectrum).mapToDouble(Complex::getReal).toArray(),
                Arrays.stream(spectrum).mapToDouble(Complex::getImaginary).toArray());
    }

    /** Returns a spectrum of zeros. */
    public static Complex[] zeros(int bandlimit) {
        Complex[] spectrum = new Complex[bandlimit + 1];
        Arrays.fill(spectrum, Complex.ZERO);
        return spectrum;
    }

    /** Returns a copy with one coefficient replaced. */
    public static Complex[] with(Complex[] spectrum, int frequency, Complex coefficient) {
        Complex[] changed = spectrum.clone();
        changed[frequency] = coefficient;
        return changed;
    }

    /** Reads {@code count} numbers stored as real and imaginary parts in turn. */
    public static Complex[] unpack(double[] parts, int offset, int count) {
        Complex[] numbers = new Complex[count];
        Arrays.setAll(numbers, i -> new Complex(parts[offset + 2 * i], parts[offset + 2 * i + 1]));
        return numbers;
    }

    /** Returns a generator that is the same on every Java, and unrelated for nearby seeds and for other streams. */
    public static Random random(long seed, int stream) {
        return new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
    }

    public static Complex polar(double magnitude, double phase) {
        return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
    }

    /** Returns z / |z|, or 1 if z is zero. */
    public static Complex unit(Complex z) {
        return polar(1, power(z) > 0 ? z.getArgument() : 0);
    }

    /** Returns |z|². */
    public static double power(Complex z) {
        return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    }

    /** Returns Re(conj(a) b). */
    public static double dot(Complex a, Complex b) {
        return a.getReal() * b.getReal() + a.getImaginary() * b.getImaginary();
    }

    /** Returns the power of the frequencies from 1 up, which are those that a rotation moves. */
    public static double movingPower(Complex[] spectrum) {
        return Arrays.stream(spectrum).skip(1).mapToDouble(Spectra::power).sum();
    }
}
