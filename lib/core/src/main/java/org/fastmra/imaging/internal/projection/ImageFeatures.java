package org.fastmra.imaging.internal.projection;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.List;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Phases;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Transposer;

/**
 * The {@link Features} of a tile of images, each at the shifts that the model's mean view finds likeliest. An image at
 * one shift is a <em>trial</em>. For one thread.
 */
final class ImageFeatures {
    private final Features features;
    private final Band band;
    private final int count;
    private final int trials;
    private final LinearMap products;
    private final float[] runs;
    private final Rows samples;
    private final Rows tile;
    private final float[] transposed;
    private final float[] values;
    private final int[][] chosen;
    private final float[] real;
    private final float[] imaginary;

    private ShiftLattice lattice = ShiftLattice.NONE;
    private float[][] cosines = {};
    private float[][] sines = {};
    private LinearMap screen = new LinearMap(List.of());
    private Rows screened = Rows.allocate(0);

    ImageFeatures(Features features, int trials) {
        this.features = features;
        this.trials = trials;
        band = features.basis().band();
        count = band.count();
        products = new LinearMap(features.basis().products());
        runs = new float[2 * count * TILE];
        samples = Rows.allocate(2L * count);
        tile = Rows.allocate(features.count());
        transposed = new float[features.count() * TILE];
        values = new float[trials * transposed.length];
        chosen = new int[TILE][trials];
        real = new float[count];
        imaginary = new float[count];
    }

    /** Sets the shifts that the next tiles choose from, and the filter, by shell, that ranks them. */
    void prepare(ShiftLattice shifts, double[] filter) {
        lattice = shifts;
        float[] gains = new float[2 * count];
        Arrays.fill(gains, 0, count, 2);
        float[] mean = new float[count];
        for (Frequencies.Shell shell : band.shells()) {
            Arrays.fill(mean, shell.first(), shell.end(), (float) filter[shell.index()]);
        }
        cosines = new float[shifts.count()][];
        sines = new float[shifts.count()][];
        for (int i = 0; i < shifts.count(); i++) {
            float[] phases = gains.clone();
            Phases.move(band.frequencies(), count, phases, shifts.shifts().get(i));
            cosines[i] = Arrays.copyOf(phases, count);
            sines[i] = Arrays.copyOfRange(phases, count, 2 * count);
        }
        screen = new LinearMap(List.of(LinearMap.Part.of(
                LinearMap.rows(0, shifts.count(), 1),
                LinearMap.rows(0, 2 * count, 1),
                (i, k) -> k < count ? mean[k] * cosines[i][k] : -mean[k - count] * sines[i][k - count])));
        screened = Rows.of(new float[shifts.count() * TILE]);
    }

    /** Takes up to a tile of images. */
    void load(List<Image> images) {
        chooseShifts(images);
        for (int lane = 0; lane < images.size(); lane++) {
            float[] weights = images.get(lane).weights();
            for (Frequencies.Shell shell : band.shells()) {
                float sum = 0;
                for (int k = shell.first(); k < shell.end(); k++) {
                    sum += weights[k];
                }
                tile.set(features.shell(shell.index()), lane, -sum / shell.count());
            }
        }
        tile.from(features.prior()).fill(1, 1);
        for (int trial = 0; trial < tried(); trial++) {
            for (int lane = 0; lane < images.size(); lane++) {
                int shift = chosen[lane][trial];
                move(images.get(lane), cosines[shift], sines[shift]);
                toRun(real, imaginary, lane);
            }
            Transposer.CHOSEN.toTile(runs, 0, 2 * count, 2 * count, samples.array(), samples.origin());
            products.apply(samples, tile);
            Transposer.CHOSEN.fromTile(tile.array(), tile.origin(), features.count(), transposed);
            System.arraycopy(transposed, 0, values, trial * transposed.length, transposed.length);
        }
    }

    private void chooseShifts(List<Image> images) {
        for (int lane = 0; lane < images.size(); lane++) {
            toRun(images.get(lane).real(), images.get(lane).imaginary(), lane);
        }
        Transposer.CHOSEN.toTile(runs, 0, 2 * count, 2 * count, samples.array(), samples.origin());
        screen.apply(samples, screened);
        float[] best = new float[tried()];
        for (int lane = 0; lane < images.size(); lane++) {
            Arrays.fill(best, Float.NEGATIVE_INFINITY);
            for (int shift = 0; shift < lattice.count(); shift++) {
                rank(shift, screened.get(shift, lane) + (float) lattice.logPriors()[shift], best, chosen[lane]);
            }
        }
    }

    /** Puts a shift in its place among the best so far, if it has one. */
    private static void rank(int shift, float score, float[] best, int[] shifts) {
        for (int place = best.length - 1; place >= 0 && score > best[place]; place--) {
            if (place + 1 < best.length) {
                best[place + 1] = best[place];
                shifts[place + 1] = shifts[place];
            }
            best[place] = score;
            shifts[place] = shift;
        }
    }

    /** Two loops with one store each, which the JIT vectorises. */
    private void move(Image image, float[] cos, float[] sin) {
        float[] a = image.real();
        float[] b = image.imaginary();
        for (int k = 0; k < count; k++) {
            real[k] = a[k] * cos[k] - b[k] * sin[k];
        }
        for (int k = 0; k < count; k++) {
            imaginary[k] = a[k] * sin[k] + b[k] * cos[k];
        }
    }

    private void toRun(float[] first, float[] second, int lane) {
        System.arraycopy(first, 0, runs, 2 * lane * count, count);
        System.arraycopy(second, 0, runs, (2 * lane + 1) * count, count);
    }

    /** Returns the trials of each image, the likeliest first. A small lattice gives fewer than were asked for. */
    int tried() {
        return Math.min(trials, lattice.count());
    }

    float[] values() {
        return values;
    }

    /** Returns where a trial's features begin among the {@link #values()}. */
    int place(int lane, int trial) {
        return (trial * TILE + lane) * features.count();
    }

    /** Returns the shift that centres a trial's image. */
    Shift shift(int lane, int trial) {
        return lattice.shifts().get(chosen[lane][trial]);
    }

    double logPrior(int lane, int trial) {
        return lattice.logPriors()[chosen[lane][trial]];
    }
}
