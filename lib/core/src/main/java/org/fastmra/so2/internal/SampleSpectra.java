package org.fastmra.so2.internal;

import java.util.Arrays;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;

/** The Fourier coefficients of rows of real samples, scaled as {@code CircleSignal.ofSamples} scales them. */
record SampleSpectra(Source samples) implements Source {
    private int length() {
        return samples.rows() * samples.columns();
    }

    @Override
    public int rows() {
        return Math.min(length() / 2, Checks.MAX_BANDLIMIT) + 1;
    }

    @Override
    public int columns() {
        return 2;
    }

    @Override
    public long count() {
        return samples.count();
    }

    @Override
    public String fingerprint() {
        return "spectra of " + samples.fingerprint();
    }

    @Override
    public Reader open() {
        int length = length();
        float[] transform = transform();
        float[] values = new float[length * Simd.TILE];
        Reader reader = samples.open();
        return new Reader() {
            @Override
            public void read(long first, int lanes, int rows, float[] tile) {
                reader.read(first, lanes, samples.rows(), values);
                Arrays.fill(tile, 0, 2 * rows * Simd.TILE, 0);
                for (int part = 0; part < 2 * rows; part++) {
                    for (int j = 0; j < length; j++) {
                        for (int lane = 0; lane < lanes; lane++) {
                            tile[part * Simd.TILE + lane] +=
                                    transform[part * length + j] * values[j * Simd.TILE + lane];
                        }
                    }
                }
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }

    /** Returns the matrix from samples to real and imaginary parts. At Nyquist, frequencies k and −k share one term. */
    private float[] transform() {
        int length = length();
        float[] matrix = new float[2 * rows() * length];
        for (int k = 0; k < rows(); k++) {
            boolean nyquist = 2 * k == length;
            for (int j = 0; j < length; j++) {
                double angle = 2 * Math.PI * (k * j % length) / length;
                matrix[2 * k * length + j] = (float) (Math.cos(angle) / (nyquist ? 2 * length : length));
                matrix[(2 * k + 1) * length + j] = nyquist ? 0 : (float) (-Math.sin(angle) / length);
            }
        }
        return matrix;
    }
}
