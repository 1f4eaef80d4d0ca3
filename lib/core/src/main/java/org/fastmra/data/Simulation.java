package org.fastmra.data;

/**
 * Observations made on demand from a known signal: each is a pure function of the seed and its index. Until they are
 * set, the SNR is 1/50, the count 50,000 and the seed 1. Immutable, and implemented by the library only.
 *
 * @param <S> the type of the signal
 */
public interface Simulation<S> extends Observations<S> {
    /** Returns this simulation with the noise that gives this ratio of the signal's energy to the noise's. */
    Simulation<S> snr(double snr);

    /** Returns the ratio of the signal's energy to the noise's. */
    double snr();

    /** The same as {@link #coefficientNoise}. */
    Simulation<S> noise(double sigma);

    /** Returns this simulation with this noise on each coefficient, as in the paper: E|ε|² = σ². */
    default Simulation<S> coefficientNoise(double sigma) {
        return noise(sigma);
    }

    /**
     * Returns this simulation with the noise of so many samples, each of standard deviation {@code sigma}. A coefficient
     * then has σ / √samples over SO(2). Over SO(3) it has σ for any number of voxels, as the basis is orthonormal.
     */
    Simulation<S> sampleNoise(double sigma, int samples);

    /** Returns this simulation with another number of observations. Those that both have are the same. */
    Simulation<S> count(long count);

    /** Returns this simulation with other rotations and noise. */
    Simulation<S> seed(long seed);
}
