package org.fastmra.so2;

import java.util.Arrays;
import org.fastmra.internal.Checks;

/**
 * A real function on the circle, f(t) = Re f₀ + 2 Re Σ f<sub>k</sub> e<sup>ikt</sup>, held as its Fourier coefficients
 * of frequency 0 to L inclusive. Immutable.
 */
public final class CircleSignal {
    private final double[] real;
    private final double[] imaginary;

    private CircleSignal(double[] ownedReal, double[] ownedImaginary) {
        Checks.inRange("The bandlimit", ownedReal.length - 1, 0, Checks.MAX_BANDLIMIT);
        for (int k = 0; k < ownedReal.length; k++) {
            if (!Double.isFinite(ownedReal[k]) || !Double.isFinite(ownedImaginary[k])) {
                throw new IllegalArgumentException(
                        "The coefficient of frequency " + k + " is NaN or infinite; give finite values.");
            }
        }
        this.real = ownedReal;
        this.imaginary = ownedImaginary;
    }

    /**
     * Returns the signal with these coefficients, indexed by frequency from 0 to at most 64. An imaginary part at
     * frequency 0 is kept, since complex data can have one, but adds nothing to the function's values.
     */
    public static CircleSignal of(double[] real, double[] imaginary) {
        if (real.length != imaginary.length) {
            throw new IllegalArgumentException("There are " + real.length + " real parts and " + imaginary.length
                    + " imaginary parts; give one of each for every frequency.");
        }
        return new CircleSignal(real.clone(), imaginary.clone());
    }

    /** Returns the signal of bandlimit ⌊N/2⌋ that takes these N values, at most 129, at the angles 2πj/N. */
    public static CircleSignal ofSamples(double... samples) {
        int count = Checks.inRange("The number of samples", samples.length, 1, 2 * Checks.MAX_BANDLIMIT + 1);
        double[] real = new double[count / 2 + 1];
        double[] imaginary = new double[real.length];
        for (int k = 0; k < real.length; k++) {
            boolean nyquist = 2 * k == count;
            for (int j = 0; j < count; j++) {
                double angle = 2 * Math.PI * (k * j % count) / count;
                real[k] += samples[j] * Math.cos(angle) / (nyquist ? 2 * count : count);
                imaginary[k] -= nyquist ? 0 : samples[j] * Math.sin(angle) / count;
            }
        }
        return new CircleSignal(real, imaginary);
    }

    /** Returns the highest frequency, L. */
    public int bandlimit() {
        return real.length - 1;
    }

    /** Returns a copy of the coefficients, of shape {@code [L + 1][2]}: the real part, then the imaginary part. */
    public double[][] coefficients() {
        double[][] rows = new double[real.length][];
        Arrays.setAll(rows, k -> new double[] {real[k], imaginary[k]});
        return rows;
    }

    /** Returns the real part of the coefficient of a frequency from 0 to L. */
    public double real(int frequency) {
        return real[checked(frequency)];
    }

    /** Returns the imaginary part of the coefficient of a frequency from 0 to L. */
    public double imaginary(int frequency) {
        return imaginary[checked(frequency)];
    }

    /** Returns the absolute value of the coefficient of a frequency from 0 to L. */
    public double magnitude(int frequency) {
        return Math.hypot(real(frequency), imaginary(frequency));
    }

    /** Returns the argument of the coefficient of a frequency from 0 to L, in radians from −π to π. */
    public double phase(int frequency) {
        return Math.atan2(imaginary(frequency), real(frequency));
    }

    /** Returns Σ |f<sub>k</sub>|² over the frequencies 0 to L. */
    public double energy() {
        double sum = 0;
        for (int k = 0; k < real.length; k++) {
            sum += real[k] * real[k] + imaginary[k] * imaginary[k];
        }
        return sum;
    }

    /** Returns f(t), for an angle in radians. */
    public double valueAt(double angle) {
        double value = real[0];
        for (int k = 1; k < real.length; k++) {
            value += 2 * (real[k] * Math.cos(k * angle) - imaginary[k] * Math.sin(k * angle));
        }
        return value;
    }

    /** Returns the values at the angles 2πj/{@code count}. */
    public double[] samples(int count) {
        Checks.atLeast("The number of samples", count, 1);
        double[] samples = new double[count];
        Arrays.setAll(samples, j -> valueAt(2 * Math.PI * j / count));
        return samples;
    }

    /** Returns f(t − angle), whose coefficients are f<sub>k</sub> e<sup>−ik·angle</sup>: π/2 turns cos t into sin t. */
    public CircleSignal rotate(double angle) {
        double[] turnedReal = new double[real.length];
        double[] turnedImaginary = new double[real.length];
        for (int k = 0; k < real.length; k++) {
            double cos = Math.cos(k * angle);
            double sin = Math.sin(k * angle);
            turnedReal[k] = real[k] * cos + imaginary[k] * sin;
            turnedImaginary[k] = imaginary[k] * cos - real[k] * sin;
        }
        return new CircleSignal(turnedReal, turnedImaginary);
    }

    /** Returns this signal multiplied by a number. */
    public CircleSignal times(double factor) {
        return new CircleSignal(
                Arrays.stream(real).map(part -> factor * part).toArray(),
                Arrays.stream(imaginary).map(part -> factor * part).toArray());
    }

    /** Returns this signal with the coefficient of a frequency from 0 to L replaced. */
    public CircleSignal with(int frequency, double realPart, double imaginaryPart) {
        double[] otherReal = real.clone();
        double[] otherImaginary = imaginary.clone();
        otherReal[checked(frequency)] = realPart;
        otherImaginary[frequency] = imaginaryPart;
        return new CircleSignal(otherReal, otherImaginary);
    }

    /** The same for the coefficient of this magnitude and phase, in radians. */
    public CircleSignal withPolar(int frequency, double magnitude, double phase) {
        return with(frequency, magnitude * Math.cos(phase), magnitude * Math.sin(phase));
    }

    /** Returns this signal with zeros above a frequency from 0 to L. The bandlimit stays. */
    public CircleSignal upToFrequency(int frequency) {
        int kept = checked(frequency) + 1;
        return new CircleSignal(
                Arrays.copyOf(Arrays.copyOf(real, kept), real.length),
                Arrays.copyOf(Arrays.copyOf(imaginary, kept), real.length));
    }

    private int checked(int frequency) {
        return Checks.inRange("The frequency", frequency, 0, bandlimit());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CircleSignal signal
                && Arrays.equals(real, signal.real)
                && Arrays.equals(imaginary, signal.imaginary);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(real) + Arrays.hashCode(imaginary);
    }

    @Override
    public String toString() {
        return "Signal on the circle, bandlimit " + bandlimit() + ", energy " + Checks.brief(energy());
    }
}
