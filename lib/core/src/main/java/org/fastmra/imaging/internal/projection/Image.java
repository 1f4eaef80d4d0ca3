package org.fastmra.imaging.internal.projection;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Transposer;

/** An image at its first frequencies. The log-likelihood ratio of a slice s is Σ 2 Re(data · conj s) − weights · |s|². */
record Image(float[] real, float[] imaginary, float[] weights) {
    /** A source has a row of real parts, one of imaginary parts and one of weights. */
    private static final int ROWS = 3;

    /** Returns its energy over the noise's variance, less what noise alone would give. */
    double excess() {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += excess(k);
        }
        return sum;
    }

    /** The same at one frequency. */
    double excess(int k) {
        return weights[k] > 0
                ? ((double) real[k] * real[k] + (double) imaginary[k] * imaginary[k]) / weights[k] - 1
                : 0;
    }

    /** Reads {@code count} images from {@code first} on, and keeps so many of the frequencies that are stored. */
    static List<Image> read(Source.Reader reader, long first, int count, int stored, int kept) {
        float[] tile = new float[ROWS * stored * TILE];
        float[] runs = new float[tile.length];
        List<Image> images = new ArrayList<>();
        while (images.size() < count) {
            int lanes = Math.min(TILE, count - images.size());
            reader.read(first + images.size(), lanes, ROWS, tile);
            Transposer.CHOSEN.fromTile(tile, 0, ROWS * stored, runs);
            for (int at = 0; at < lanes * ROWS * stored; at += ROWS * stored) {
                images.add(new Image(
                        Arrays.copyOfRange(runs, at, at + kept),
                        Arrays.copyOfRange(runs, at + stored, at + stored + kept),
                        Arrays.copyOfRange(runs, at + 2 * stored, at + 2 * stored + kept)));
            }
        }
        return images;
    }
}
