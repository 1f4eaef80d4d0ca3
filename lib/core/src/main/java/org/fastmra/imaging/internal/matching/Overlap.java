package org.fastmra.imaging.internal.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.internal.Correlation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Phases;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;

/**
 * How well a particle overlaps a template, as a function of its shift. With the correlation c = Σ 2 Re(data · conj v) and
 * the energy E = Σ 2 weights · |v|², the likeliest scale is c / E, and the log-likelihood gains c² / 2E over an empty box.
 */
final class Overlap {
    private static final int MOST_STEPS = 5;

    /** In voxels. Within this of its peak, a correlation is near a parabola. */
    private static final double LONGEST_STEP = 0.75;

    private static final double SETTLED = 0.05;

    /** No direction is taken as flatter than this share of what the template gives, so that a step always climbs. */
    private static final double FLATTEST = 0.2;

    /** A blind search weighs shifts as if the particle gained only so many nats, since its template is only roughly right. */
    private static final double BLIND_NATS = 10;

    private final Frequencies frequencies;
    private final Samples samples;

    /** data · conj v for each part, after a move by {@link #moved}. */
    private final List<float[]> products = new ArrayList<>();

    private final double energy;

    /** The curvature of the log-likelihood along an axis, on average, at a scale of 1. */
    private final double curvature;

    private Shift moved = Shift.NONE;
    private double correlation;

    Overlap(Frequencies frequencies, Samples samples, List<float[]> template) {
        this.frequencies = frequencies;
        this.samples = samples;
        int count = frequencies.count();
        double[] energies = new double[count];
        for (int i = 0; i < template.size(); i++) {
            float[] data = samples.parts().get(i).data();
            float[] weights = samples.parts().get(i).weights();
            float[] v = template.get(i);
            float[] product = new float[2 * count];
            for (int k = 0; k < count; k++) {
                product[k] = data[k] * v[k] + data[count + k] * v[count + k];
                product[count + k] = data[count + k] * v[k] - data[k] * v[count + k];
                energies[k] += 2 * weights[k] * (v[k] * v[k] + v[count + k] * v[count + k]);
            }
            products.add(product);
        }
        double total = Double.MIN_NORMAL;
        double moment = Double.MIN_NORMAL;
        for (Frequencies.Shell shell : frequencies.shells()) {
            double inShell = shell.sum(energies);
            total += inShell;
            moment += inShell * shell.length() * shell.length();
        }
        this.energy = total;
        this.curvature = moment * Math.pow(wave(), 2) / 3;
    }

    private double wave() {
        return 2 * Math.PI / frequencies.size();
    }

    /** Moves to the likeliest whole shift, and then climbs to the peak. */
    void findPeak(Lattice lattice, Leeway leeway) {
        moveTo(scan(lattice, leeway, false));
        Matrix terms = terms();
        for (int step = 0; step < MOST_STEPS && leeway.limit() > 0; step++) {
            Matrix slope = terms.columns(0, 1);
            double least = FLATTEST * curvature * Math.max(scale(), FLATTEST);
            Shift newton = Shift.of(Eigen.of(terms.columns(1, 4))
                    .apply(value -> 1 / Math.max(value, least))
                    .times(slope)
                    .flatten());
            Shift next = leeway.clamp(moved.plus(newton.times(Math.min(1, LONGEST_STEP / newton.length()))));
            Shift move = next.minus(moved);
            if (move.length() < SETTLED) {
                correlation += move.dot(Shift.of(slope.flatten())) / 2;
                moved = next;
                return;
            }
            moveTo(next);
            terms = terms();
        }
    }

    /** Moves to the mean of a broad posterior. That is the same point of a molecule in any pose, even if it has two peaks. */
    void findMean(Lattice lattice, Leeway leeway) {
        moveTo(scan(lattice, leeway, true));
        terms();
    }

    /** Returns the posterior's mean or its peak over whole shifts. */
    private Shift scan(Lattice lattice, Leeway leeway, boolean wantsMean) {
        if (leeway.limit() < 1) {
            return leeway.clamp(Shift.NONE);
        }
        float[] correlations = lattice.sum(samples, products);
        int reach = (int) Math.ceil(leeway.limit());
        int[] middle = Arrays.stream(leeway.centre().toArray())
                .mapToInt(t -> (int) Math.rint(t))
                .toArray();
        int side = 2 * reach + 1;
        double[] scores = new double[side * side * side];
        int best = scores.length / 2;
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < scores.length; i++) {
            Shift shift = whole(i, side, middle);
            Shift off = shift.minus(leeway.centre());
            if (off.dot(off) <= leeway.limit() * leeway.limit()) {
                double value =
                        Math.max(0, correlations[lattice.cell((int) shift.x(), (int) shift.y(), (int) shift.z())]);
                scores[i] = value * value / (2 * energy) - off.dot(off) / (2 * leeway.variance());
                best = scores[i] > scores[best] ? i : best;
            }
        }
        return wantsMean ? mean(scores, scores[best], side, middle) : whole(best, side, middle);
    }

    private static Shift mean(double[] scores, double top, int side, int[] middle) {
        double temperature = Math.max(1, top / BLIND_NATS);
        Shift sum = Shift.NONE;
        double total = 0;
        for (int i = 0; i < scores.length; i++) {
            double weight = Math.exp((scores[i] - top) / temperature);
            sum = sum.plus(whole(i, side, middle).times(weight));
            total += weight;
        }
        return sum.times(1 / total);
    }

    private static Shift whole(int index, int side, int[] middle) {
        int reach = side / 2;
        int row = index / side;
        int plane = row / side;
        return new Shift(middle[0] + index % side - reach, middle[1] + row % side - reach, middle[2] + plane - reach);
    }

    private void moveTo(Shift shift) {
        Shift boxes = shift.minus(moved).times(1.0 / frequencies.size());
        for (int i = 0; i < products.size(); i++) {
            Phases.move(frequencies, products.get(i), boxes.along(axes(i)));
        }
        moved = shift;
    }

    private double[][] axes(int part) {
        return samples.frames().get(samples.parts().get(part).frame());
    }

    /** Measures the correlation, and returns its gradient beside minus its second derivatives. */
    private Matrix terms() {
        correlation = 0;
        Matrix slope = Matrix.zeros(3, 1);
        Matrix bend = Matrix.zeros(3, 3);
        for (int i = 0; i < products.size(); i++) {
            Matrix axes = Matrix.of(axes(i));
            Matrix own = moments(products.get(i));
            slope = slope.plus(2 * wave(), axes.transposedTimes(own.columns(0, 1)));
            bend = bend.plus(
                    2 * wave() * wave(), axes.transposedTimes(own.columns(1, 4)).times(axes));
        }
        return slope.beside(bend);
    }

    /** Adds a part to the correlation, and returns Σ k · imaginary part beside Σ k kᵀ · real part. */
    private Matrix moments(float[] product) {
        int count = frequencies.count();
        double[] sums = new double[10];
        for (int k = 0; k < count; k++) {
            float x = frequencies.x(k);
            float y = frequencies.y(k);
            float z = frequencies.z(k);
            float real = product[k];
            float imaginary = product[count + k];
            sums[0] += real;
            sums[1] += imaginary * x;
            sums[2] += imaginary * y;
            sums[3] += imaginary * z;
            sums[4] += real * x * x;
            sums[5] += real * y * y;
            sums[6] += real * z * z;
            sums[7] += real * x * y;
            sums[8] += real * x * z;
            sums[9] += real * y * z;
        }
        correlation += 2 * sums[0];
        return Matrix.of(3, 1, (axis, one) -> sums[1 + axis])
                .beside(Correlation.curvature(sums).times(-1));
    }

    Shift shift() {
        return moved;
    }

    double scale() {
        return Math.max(0, correlation) / energy;
    }

    double energy() {
        return energy;
    }

    double gain() {
        return scale() * scale() * energy / 2;
    }

    /** Returns the variance of the shift along an axis, for a particle of scale 1. */
    double variance() {
        return 1 / curvature;
    }
}
