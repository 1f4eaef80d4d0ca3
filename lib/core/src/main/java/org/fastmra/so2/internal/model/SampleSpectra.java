package org.fastmra.so2.internal.model;

import java.util.List;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;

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
        LinearMap transform = transform();
        Rows spectra = Rows.allocate(2L * rows());
        Rows values = Rows.allocate(length);
        Reader reader = samples.open();
        return new Reader() {
            @Override
            public void read(long first, int lanes, int rows, Rows tile) {
                reader.read(first, lanes, samples.rows(), values);
                transform.apply(values, spectra);
                spectra.copyTo(tile, 2 * rows);
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }

    private LinearMap transform() {
        int[] parts = LinearMap.rows(0, 2 * rows(), 1);
        return new LinearMap(List.of(LinearMap.Part.of(parts, LinearMap.rows(0, length(), 1), this::weight)));
    }

    /** Returns a sample's weight in a real or imaginary part. At Nyquist, frequencies k and −k share one real term. */
    private double weight(int part, int sample) {
        int length = length();
        int frequency = part / 2;
        double angle = 2 * Math.PI * (frequency * sample % length) / length;
        if (2 * frequency == length) {
            return part % 2 == 0 ? Math.cos(angle) / (2 * length) : 0;
        }
        return (part % 2 == 0 ? Math.cos(angle) : -Math.sin(angle)) / length;
    }
}
