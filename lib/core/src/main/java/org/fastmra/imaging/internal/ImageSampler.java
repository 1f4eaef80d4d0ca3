package org.fastmra.imaging.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.Quirks;

/** Single-particle images. Each is the central slice z = 0 of the particle's transform, in its own frame. */
final class ImageSampler implements Sampler {
    private final ParticleSet set;
    private final BoxTransform transform;
    private final Ctf ctf;
    private final Quirks quirks;
    private final float[] ones;
    private final float[] pixels;

    ImageSampler(ParticleSet set, Frequencies frequencies, Quirks quirks) {
        this.set = set;
        this.quirks = quirks;
        this.transform = new BoxTransform(set.box(), frequencies);
        this.ctf = new Ctf(frequencies, set.box() * set.pixelSize().orElse(1));
        this.ones = new float[frequencies.count()];
        this.pixels = new float[set.box() * set.box()];
        Arrays.fill(ones, 1);
    }

    @Override
    public Samples read(Particle particle, DoubleConsumer headerSize) throws Unusable {
        Particle.Image image = particle.image();
        ImageStack stack = set.openImages(particle);
        quirks.add(particle.file(), stack.quirks());
        stack.pixelSize().ifPresent(headerSize);
        stack.read(image.index(), pixels, 0);
        Standardised values = Standardised.of(pixels);
        float[] spectrum = transform.apply(pixels, 0, set.inVoxels(particle.origin()));
        Samples.Part part =
                Samples.Part.of(0, spectrum, filter(image), image.state() == Particle.CtfState.PREMULTIPLIED);
        return new Samples(particle, List.of(part), Samples.OWN_AXES, values.deviation(), values.fingerprint());
    }

    private float[] filter(Particle.Image image) {
        if (image.exposure().isEmpty() || image.state() == Particle.CtfState.CORRECTED) {
            return ones;
        }
        float[] filter = ctf.of(image.exposure().get());
        if (image.state() == Particle.CtfState.PHASE_FLIPPED) {
            for (int k = 0; k < filter.length; k++) {
                filter[k] = Math.abs(filter[k]);
            }
        }
        return filter;
    }
}
