package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.VolumeStack;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;
import org.jspecify.annotations.Nullable;

/**
 * Reads particles into Fourier space, one at a time and on one thread. A particle is d = c·s + noise for a filter c.
 * All that the likelihood needs of it is the <em>data</em> c·d and the <em>weights</em> c², which is what RELION 4
 * stores; the noise of the data has a variance in proportion to the weights.
 */
final class ParticleReader {
    private final ParticleSet set;
    private final Frequencies frequencies;
    private final BoxTransform transform;
    private final boolean usesCtf;
    private final float[] voxels;
    private final float[] weights;
    private float[] filter;
    private @Nullable Path filterFile;
    private double[] shift = new double[3];
    private boolean premultiplied;
    private double deviation;

    /** Makes a reader that applies one wedge to all particles, or else each particle's CTF volume. */
    ParticleReader(ParticleSet set, Frequencies frequencies, Optional<Wedge> wedge) {
        this.set = set;
        this.frequencies = frequencies;
        this.transform = new BoxTransform(set.box(), frequencies);
        this.usesCtf = wedge.isEmpty();
        this.voxels = new float[set.box() * set.box() * set.box()];
        this.weights = new float[frequencies.count()];
        this.filter = wedge.orElse(Wedge.NONE).filter(frequencies);
    }

    /** Makes this particle the current one. Returns why it cannot be used, if so. */
    Optional<String> load(int index) {
        Particle particle = set.particles().get(index);
        Optional<Volume> volume = finite(set.open(particle), particle.index());
        if (volume.isEmpty()) {
            return Optional.of("NaN or infinite values");
        }
        standardise(volume.get());
        if (deviation == 0) {
            return Optional.of("blank");
        }
        if (usesCtf && !loadFilter(particle.ctf().orElseThrow().get())) {
            return Optional.of("NaN or infinite values in its CTF volume");
        }
        shift = particle.shift();
        premultiplied = particle.premultiplied();
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = premultiplied ? Math.max(filter[i], 0) : filter[i] * filter[i];
            total += weights[i];
        }
        return total > 0 ? Optional.empty() : Optional.of("blank CTF volume");
    }

    /** An open stack has passed every check but that of its values. */
    private static Optional<Volume> finite(VolumeStack stack, int index) {
        try {
            return Optional.of(stack.read(index));
        } catch (FastmraException notFinite) {
            return Optional.empty();
        }
    }

    private boolean loadFilter(Path file) {
        if (!file.equals(filterFile)) {
            Optional<Volume> volume = finite(ParticleSet.openSingle(file), 0);
            if (volume.isEmpty()) {
                return false;
            }
            filter = CtfVolume.sample(volume.get(), file, set.box(), frequencies);
            filterFile = file;
        }
        return true;
    }

    private void standardise(Volume volume) {
        float[] values = Voxels.view(volume);
        // Measured from the first voxel, a constant box has a deviation of exactly zero.
        double sum = 0;
        double squares = 0;
        for (float value : values) {
            double offset = (double) value - values[0];
            sum += offset;
            squares += offset * offset;
        }
        double meanOffset = sum / values.length;
        deviation = Math.sqrt(Math.max(0, squares / values.length - meanOffset * meanOffset));
        double mean = values[0] + meanOffset;
        double scale = 1 / deviation;
        for (int i = 0; i < values.length; i++) {
            voxels[i] = (float) ((values[i] - mean) * scale);
        }
    }

    /** Returns the standard deviation of the current particle's voxels, by which its data have been divided. */
    double deviation() {
        return deviation;
    }

    /** Returns the current particle's weights. The array is reused. */
    float[] weights() {
        return weights;
    }

    /** Writes the centred particle's data: all real parts, then all imaginary parts. */
    void data(float[] spectrum) {
        transform(voxels, shift, spectrum);
    }

    /** Writes the data of what a soft mask leaves of the particle, less its mean there. */
    void maskedData(float[] mask, float[] spectrum) {
        double sum = 0;
        double volume = 0;
        for (int i = 0; i < mask.length; i++) {
            sum += mask[i] * voxels[i];
            volume += mask[i];
        }
        float mean = (float) (sum / volume);
        float[] masked = Arrays.copyOf(voxels, voxels.length);
        for (int i = 0; i < mask.length; i++) {
            masked[i] = mask[i] * (masked[i] - mean);
        }
        transform(masked, new double[3], spectrum);
    }

    private void transform(float[] box, double[] move, float[] spectrum) {
        transform.apply(box, move, spectrum);
        for (int i = 0; i < filter.length; i++) {
            float factor = premultiplied ? Math.signum(weights[i]) : filter[i];
            spectrum[i] *= factor;
            spectrum[filter.length + i] *= factor;
        }
    }
}
