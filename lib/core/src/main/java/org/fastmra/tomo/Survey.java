package org.fastmra.tomo;

import java.util.Arrays;
import java.util.Optional;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.io.internal.FileFaults;

/**
 * Means over a sample of the particles, at each working frequency.
 *
 * @param power of the data
 * @param background of the data in the box's corners, which hold noise alone, scaled to the whole box
 * @param weights of the filters
 * @param real the real part of the data
 * @param particles the size of the sample
 */
record Survey(double[] power, double[] background, double[] weights, double[] real, double particles) {
    /** Enough for the power at a single frequency to 5%. */
    private static final int SAMPLE = 512;

    /** The corners begin and reach full weight at these distances from the centre, in boxes. */
    private static final double MASK_START = 0.48;

    private static final double MASK_END = 0.58;

    /** Surveys with each particle's CTF volume, or else with no filter. */
    static Survey of(ParticleSet set, Frequencies frequencies, boolean usesCtf, Run run) {
        int length = frequencies.count();
        int sample = Math.min(SAMPLE, set.count());
        float[] mask = cornerMask(set.box());
        Optional<Wedge> wedge = usesCtf ? Optional.empty() : Optional.of(Wedge.NONE);
        double[] means = new Sweep(4 * length + 1, () -> worker(set, new ParticleReader(set, frequencies, wedge), mask))
                .mean(run, "measuring the noise", sample);
        double usable = means[4 * length];
        if (usable == 0) {
            throw FileFaults.refuse(
                    set.input(),
                    "has only blank or NaN particles or CTF volumes among the " + sample + " that were tried",
                    "extract them again");
        }
        Arrays.setAll(means, i -> means[i] / usable);
        return new Survey(
                Arrays.copyOfRange(means, 0, length),
                Arrays.copyOfRange(means, length, 2 * length),
                Arrays.copyOfRange(means, 2 * length, 3 * length),
                Arrays.copyOfRange(means, 3 * length, 4 * length),
                usable * sample);
    }

    private static Pass.Worker worker(ParticleSet set, ParticleReader reader, float[] mask) {
        int length = reader.weights().length;
        float[] spectrum = new float[2 * length];
        return (first, count, sums) -> {
            for (long i = first; i < first + count; i++) {
                if (reader.load((int) (i * set.count() / Math.min(SAMPLE, set.count())))
                        .isPresent()) {
                    continue;
                }
                reader.data(spectrum);
                addPower(spectrum, sums, 0);
                for (int k = 0; k < length; k++) {
                    sums[2 * length + k] += reader.weights()[k];
                    sums[3 * length + k] += spectrum[k];
                }
                reader.maskedData(mask, spectrum);
                addPower(spectrum, sums, length);
                sums[4 * length]++;
            }
        };
    }

    private static void addPower(float[] spectrum, double[] sums, int offset) {
        int length = spectrum.length / 2;
        for (int k = 0; k < length; k++) {
            sums[offset + k] += spectrum[k] * spectrum[k] + spectrum[length + k] * spectrum[length + k];
        }
    }

    /** Returns a soft mask of mean square 1, which leaves the power of white noise as it is. */
    private static float[] cornerMask(int box) {
        float[] mask = new float[box * box * box];
        double squares = 0;
        for (int i = 0; i < mask.length; i++) {
            int x = i % box - box / 2;
            int y = i / box % box - box / 2;
            int z = i / (box * box) - box / 2;
            double t = (Math.sqrt(x * x + y * y + z * z) / box - MASK_START) / (MASK_END - MASK_START);
            mask[i] = (float) (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t));
            squares += mask[i] * mask[i];
        }
        float scale = (float) Math.sqrt(mask.length / squares);
        for (int i = 0; i < mask.length; i++) {
            mask[i] *= scale;
        }
        return mask;
    }

    /** Returns the survey as it would have been with this filter of zeros and ones. */
    Survey within(float[] filter) {
        return new Survey(
                times(power, filter),
                times(background, filter),
                times(weights, filter),
                times(real, filter),
                particles);
    }

    private static double[] times(double[] values, float[] factors) {
        double[] products = new double[values.length];
        Arrays.setAll(products, i -> values[i] * factors[i]);
        return products;
    }
}
