package org.fastmra.volume.internal;

import java.util.Arrays;
import org.fastmra.volume.Volume;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform of a cube about its centre voxel, in real form: the sums of the density against products of a
 * cosine or a sine along each axis. The eight products at one wave vector hold the same as the complex transform at its
 * eight mirror images, and the whole takes no more memory than the cube.
 */
public final class Spectrum {
    private final int size;
    private final float[] sums;

    private Spectrum(int size, float[] sums) {
        this.size = size;
        this.sums = sums;
    }

    public static Spectrum of(Volume cube) {
        int size = cube.size();
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[] line = new double[2 * size];
        LineMap map = new LineMap(size, (in, out) -> {
            Arrays.fill(line, 0);
            for (int i = 0; i < size; i++) {
                line[2 * ((i + size - size / 2) % size)] = in[i];
            }
            fft.complexForward(line);
            // The cosine of frequency k goes to index k, and its sine to index N - k.
            for (int k = 0; k < size; k++) {
                out[k] = line[2 * k <= size ? 2 * k : 2 * k + 1];
            }
        });
        return new Spectrum(size, LineMap.apply(cube, map, map, map));
    }

    /**
     * Returns one sum, for frequencies from 0 to N/2.
     *
     * @param parity bits 0, 1 and 2 choose the sine along x, y and z
     */
    public double get(int kx, int ky, int kz, int parity) {
        int x = index(kx, parity & 1);
        int y = index(ky, parity & 2);
        int z = index(kz, parity & 4);
        return (x | y | z) < 0 ? 0 : sums[(z * size + y) * size + x];
    }

    /** Returns how many distinct wave vectors of the grid are mirror images of this one. */
    public int multiplicity(int kx, int ky, int kz) {
        return (isOwnMirror(kx) ? 1 : 2) * (isOwnMirror(ky) ? 1 : 2) * (isOwnMirror(kz) ? 1 : 2);
    }

    private int index(int frequency, int sine) {
        if (sine == 0) {
            return frequency;
        }
        return isOwnMirror(frequency) ? -1 : size - frequency;
    }

    private boolean isOwnMirror(int frequency) {
        return frequency == 0 || 2 * frequency == size;
    }
}
