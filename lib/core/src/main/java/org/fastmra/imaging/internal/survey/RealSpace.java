package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Job;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.simd.Simd;

/**
 * Some particles' volumes or images on the working grid, less their spherical mean, and whitened: divided in each shell
 * by the deviation that noise of a given variance would have. A shell of infinite variance is left out.
 */
final class RealSpace {
    /** Voxels or pixels that are looked at: enough for the noise's level to 1%. */
    private static final int BUDGET = 3 << 20;

    private static final int LEAST_PARTICLES = 8;

    /** Whitening amplifies a shell that the filters all but erase by no more than the root of this. */
    private static final double LEAST_WEIGHT = 1e-3;

    private final Frequencies frequencies;
    private final Run run;
    private final Hartley grid;
    private final int[] cells;
    private final int[] opposites;
    private final List<Samples.Part> parts;
    private final double[] weights;
    private final double[] radialWeights;
    private final double[] sphericalMean;

    RealSpace(Frequencies frequencies, List<Samples> sample, Run run) {
        this.frequencies = frequencies;
        this.run = run;
        this.grid = new Hartley(frequencies.size(), frequencies.dimensions());
        this.cells = cells(1);
        this.opposites = cells(-1);
        int each = sample.get(0).parts().size() * grid.length();
        int count = Math.min(sample.size(), Math.max(LEAST_PARTICLES, BUDGET / each));
        List<Samples> some = IntStream.range(0, count)
                .mapToObj(i -> sample.get(i * sample.size() / count))
                .toList();
        this.parts = some.stream().flatMap(one -> one.parts().stream()).toList();
        Means means = Means.of(frequencies, some);
        this.weights = Arrays.stream(means.weights())
                .map(sum -> sum * count / parts.size())
                .toArray();
        this.radialWeights = Radial.floored(Radial.mean(frequencies, weights), LEAST_WEIGHT);
        this.sphericalMean = frequencies.shells().stream()
                .mapToDouble(shell -> shell.sum(means.real()) / Math.max(Double.MIN_NORMAL, shell.sum(means.weights())))
                .toArray();
    }

    private int[] cells(int sign) {
        return IntStream.range(0, frequencies.count())
                .map(k -> grid.cell(sign * frequencies.x(k), sign * frequencies.y(k), sign * frequencies.z(k)))
                .toArray();
    }

    /** Returns a function of the distance from the centre, in boxes, at each voxel. */
    float[] radial(DoubleUnaryOperator function) {
        float[] values = new float[grid.length()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = (float) function.applyAsDouble(grid.radius(cell) / frequencies.size());
        }
        return values;
    }

    /** Returns the mean square at each voxel. */
    double[] profile(double[] variance) {
        return meanSquares(variance, (transform, voxels) -> {});
    }

    /** Returns the power within a window in each shell, over what even noise of this variance would leave there. */
    double[] spectrum(double[] variance, float[] window) {
        return spectrum(variance, window, blurredWeights(window));
    }

    /** The same, allowing for the mean that is taken out: in a small window, that is half of the lowest shells. */
    double[] spectrumAboutMean(double[] variance, float[] window) {
        float[] withMean = window.clone();
        grid.filter(withMean, whitenedWeights());
        double area = 0;
        double ofMean = 0;
        for (int cell = 0; cell < window.length; cell++) {
            withMean[cell] *= window[cell];
            area += window[cell];
            ofMean += withMean[cell];
        }
        grid.apply(withMean);
        float[] shape = window.clone();
        grid.apply(shape);
        float[] expected = blurredWeights(window);
        for (int cell = 0; cell < window.length; cell++) {
            double share = shape[cell] / area;
            expected[cell] += (float) (share * (share * ofMean - 2 * withMean[cell]));
        }
        return spectrum(variance, window, expected);
    }

    private double[] spectrum(double[] variance, float[] window, float[] expected) {
        double[] power = meanSquares(variance, (transform, voxels) -> {
            cut(voxels, window);
            transform.apply(voxels);
        });
        return Radial.ratio(frequencies, shellSums(cell -> power[cell]), shellSums(cell -> expected[cell]));
    }

    /** The mean goes first: a particle's transform lacks it, which lowers all that lies around the molecule. */
    private static void cut(float[] voxels, float[] window) {
        double sum = 0;
        double weight = 0;
        for (int cell = 0; cell < window.length; cell++) {
            sum += window[cell] * voxels[cell];
            weight += window[cell];
        }
        float mean = (float) (sum / weight);
        for (int cell = 0; cell < window.length; cell++) {
            voxels[cell] = window[cell] * (voxels[cell] - mean);
        }
    }

    /** Returns the whitened weights, convolved with the window's power spectrum. */
    private float[] blurredWeights(float[] window) {
        float[] overlap = window.clone();
        grid.apply(overlap);
        for (int cell = 0; cell < overlap.length; cell++) {
            overlap[cell] *= overlap[cell] / (float) Math.sqrt(overlap.length);
        }
        grid.apply(overlap);
        float[] power = whitenedWeights();
        grid.filter(power, overlap);
        return power;
    }

    private float[] whitenedWeights() {
        float[] power = new float[grid.length()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            for (int k = shell.first(); k < shell.end(); k++) {
                power[cells[k]] = (float) (weights[k] / radialWeights[shell.index()]);
                power[opposites[k]] = power[cells[k]];
            }
        }
        return power;
    }

    private double[] shellSums(IntToDoubleFunction ofCell) {
        double[] values = new double[cells.length];
        Arrays.setAll(values, k -> ofCell.applyAsDouble(cells[k]) + ofCell.applyAsDouble(opposites[k]));
        return frequencies.shellSums(values);
    }

    private double[] meanSquares(double[] variance, BiConsumer<Hartley, float[]> step) {
        Job squaring = Job.summing(parts.size(), Simd.TILE, grid.length(), () -> {
            Hartley transform = new Hartley(frequencies.size(), frequencies.dimensions());
            return (first, count, sums) -> {
                for (Samples.Part part : parts.subList((int) first, (int) first + count)) {
                    float[] voxels = whitened(part, variance);
                    transform.apply(voxels);
                    step.accept(transform, voxels);
                    for (int cell = 0; cell < sums.length; cell++) {
                        sums[cell] += voxels[cell] * voxels[cell];
                    }
                }
            };
        });
        return run.tally("measuring the noise", squaring).means();
    }

    /** Returns a part's Hartley transform. */
    private float[] whitened(Samples.Part part, double[] variance) {
        float[] transform = new float[grid.length()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double factor = 1 / Math.sqrt(radialWeights[shell.index()] * variance[shell.index()]);
            for (int k = shell.first(); k < shell.end(); k++) {
                double real = part.data()[k] - part.weights()[k] * sphericalMean[shell.index()];
                double imaginary = part.data()[cells.length + k];
                transform[cells[k]] = (float) (factor * (real - imaginary));
                transform[opposites[k]] = (float) (factor * (real + imaginary));
            }
        }
        return transform;
    }
}
