package org.fastmra.imaging.internal.expansion;

import org.fastmra.imaging.internal.Samples;

/**
 * Sums each shell of a tile of particles against the spherical harmonics, for one thread. The results are rows {@code
 * shell × (L + 1)² + l² + l + m}, with a particle in each lane, and count the opposite wave vectors too.
 */
interface ShellSums {
    void put(int lane, Samples samples);

    /** Returns the sums of the real parts at even degrees, and of the imaginary parts at odd ones. The array is reused. */
    float[] data();

    /** Returns the sums of the weights, in the rows of even degree. The array is reused. */
    float[] weights();
}
