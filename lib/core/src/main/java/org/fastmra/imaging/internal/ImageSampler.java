package org.fastmra.imaging.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.Quirks;

/**
 * Single-particle images. Each is the central slice z = 0 of the particle's transform, in its own frame. One of another
 * pixel size or box than the set's is cropped or padded to the same width in Å, and so has the same frequencies.
 */
final class ImageSampler implements Sampler {
    /** A list may give each particle a magnification of its own, so no more transforms than this are kept. */
    private static final int MOST_KEPT = 32;

    private final ParticleSet set;
    private final Frequencies frequencies;
    private final Ctf ctf;
    private final Quirks quirks;
    private final Map<Long, BoxTransform> transforms = new HashMap<>();
    private float[] pixels = new float[0];

    ImageSampler(ParticleSet set, Frequencies frequencies, Quirks quirks) {
        this.set = set;
        this.frequencies = frequencies;
        this.quirks = quirks;
        this.ctf = new Ctf(frequencies, set.box() * set.pixelSize().orElse(1));
    }

    @Override
    public Samples read(Particle particle, DoubleConsumer headerSize) throws Unusable {
        Particle.Image image = particle.image();
        ImageStack stack = image.stack().orElseThrow(() -> new Unusable("its stack was not found"));
        quirks.add(particle.file(), stack.quirks());
        stack.pixelSize().ifPresent(size -> headerSize.accept(size / image.zoom()));
        int box = stack.width();
        if (pixels.length != box * box) {
            pixels = new float[box * box];
        }
        stack.read(image.index(), pixels, 0);
        Standardised values = Standardised.of(pixels);
        double width = set.box() / image.zoom();
        if (width > box + 1) {
            levelEdge(box);
        }
        double[] shift = set.inVoxels(particle.origin());
        float[] spectrum = transform(box, width)
                .apply(pixels, 0, new double[] {shift[0] / image.zoom(), shift[1] / image.zoom(), 0});
        Samples.Part part =
                Samples.Part.of(0, spectrum, filter(image, width), image.state() == Particle.CtfState.PREMULTIPLIED);
        return new Samples(particle, List.of(part), Samples.OWN_AXES, values.deviation(), values.fingerprint());
    }

    private BoxTransform transform(int box, double width) {
        if (transforms.size() > MOST_KEPT) {
            transforms.clear();
        }
        long key = (long) box << Integer.SIZE | Float.floatToIntBits((float) width);
        return transforms.computeIfAbsent(key, absent -> new BoxTransform(box, width, set.box(), frequencies));
    }

    /** Brings the mean of the image's edge to zero, so that padding makes no step. */
    private void levelEdge(int box) {
        float sum = 0;
        for (int i = 0; i < box; i++) {
            sum += pixels[i] + pixels[(box - 1) * box + i] + pixels[i * box] + pixels[i * box + box - 1];
        }
        float mean = sum / (4 * box);
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] -= mean;
        }
    }

    private float[] filter(Particle.Image image, double width) {
        float[] filter;
        if (image.exposure().isEmpty() || image.state() == Particle.CtfState.CORRECTED) {
            filter = new float[frequencies.count()];
            Arrays.fill(filter, 1);
        } else {
            filter = ctf.of(image.exposure().get());
            if (image.state() == Particle.CtfState.PHASE_FLIPPED) {
                float sign = (float) image.exposure().get().scale();
                for (int k = 0; k < filter.length; k++) {
                    filter[k] = Math.copySign(filter[k], sign);
                }
            }
        }
        // Coarse pixels measure nothing beyond their own Nyquist limit.
        List<Frequencies.Shell> shells = frequencies.shells();
        for (int i = shells.size() - 1; i >= 0 && 2 * shells.get(i).length() >= width; i--) {
            Arrays.fill(filter, shells.get(i).first(), shells.get(i).end(), 0);
        }
        return filter;
    }
}
