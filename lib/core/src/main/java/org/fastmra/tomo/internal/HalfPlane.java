package org.fastmra.tomo.internal;

import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.FloatFFT_2D;

/**
 * The frequencies of a square real image that have x ≥ 0, in cycles a box, and the transforms to and from them. Phases
 * are measured from the centre pixel, and a spectrum is an unscaled sum over pixels.
 */
final class HalfPlane {
    private final int box;
    private final int[] xs;
    private final int[] ys;

    HalfPlane(int box) {
        this.box = box;
        int width = box / 2 + 1;
        this.xs = new int[width * box];
        this.ys = new int[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = i % width;
            ys[i] = i / width - box / 2;
        }
    }

    int count() {
        return xs.length;
    }

    int x(int index) {
        return xs[index];
    }

    int y(int index) {
        return ys[index];
    }

    double radius(int index) {
        return Math.sqrt(xs[index] * xs[index] + ys[index] * ys[index]);
    }

    /** Returns 2 if a frequency also stands for its opposite, and 1 if the opposite is listed too. */
    int copies(int index) {
        return xs[index] == 0 || 2 * xs[index] == box ? 1 : 2;
    }

    /** Returns Σ |filter × spectrum|² over all frequencies but zero, which is the filtered image's variance times box⁴. */
    double power(float[] spectrum, IntToDoubleFunction filter) {
        double sum = 0;
        for (int i = 0; i < spectrum.length; i++) {
            double value = filter.applyAsDouble(i / 2) * spectrum[i];
            sum += radius(i / 2) == 0 ? 0 : copies(i / 2) * value * value;
        }
        return sum;
    }

    float[] image(float[] spectrum) {
        float[] full = new float[2 * box * box];
        for (int i = 0; i < xs.length; i++) {
            int at = cell(xs[i], ys[i]);
            full[at] = copies(i) * spectrum[2 * i];
            full[at + 1] = copies(i) * spectrum[2 * i + 1];
        }
        new FloatFFT_2D(box, box).complexInverse(full, true);
        float[] image = new float[box * box];
        for (int y = 0; y < box; y++) {
            for (int x = 0; x < box; x++) {
                image[y * box + x] = full[cell(x - box / 2, y - box / 2)];
            }
        }
        return image;
    }

    float[] spectrum(float[] image) {
        float[] full = new float[2 * box * box];
        for (int y = 0; y < box; y++) {
            for (int x = 0; x < box; x++) {
                full[cell(x - box / 2, y - box / 2)] = image[y * box + x];
            }
        }
        new FloatFFT_2D(box, box).complexForward(full);
        float[] spectrum = new float[2 * xs.length];
        for (int i = 0; i < xs.length; i++) {
            int at = cell(xs[i], ys[i]);
            spectrum[2 * i] = full[at];
            spectrum[2 * i + 1] = full[at + 1];
        }
        return spectrum;
    }

    private int cell(int x, int y) {
        return 2 * ((y < 0 ? y + box : y) * box + (x < 0 ? x + box : x));
    }
}
