package org.fastmra.imaging.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.Quirks;
import org.fastmra.particles.internal.TiltSeries;

/** Tilt stacks. Each image is a central slice of the particle's transform, in the frame of its tomogram. */
final class TiltSampler implements Sampler {
    private final ParticleSet set;
    private final BoxTransform transform;
    private final double pixelSize;
    private final Ctf ctf;
    private final Vignette vignette;
    private final Quirks quirks;
    private final float[] ones;

    TiltSampler(ParticleSet set, Frequencies frequencies, Quirks quirks) {
        this.set = set;
        this.quirks = quirks;
        this.transform = new BoxTransform(set.box(), frequencies);
        this.pixelSize = set.pixelSize().orElseThrow();
        this.ctf = new Ctf(frequencies, set.box() * pixelSize);
        this.vignette = new Vignette(set.box());
        this.ones = new float[frequencies.count()];
        Arrays.fill(ones, 1);
    }

    @Override
    public Samples read(Particle particle, DoubleConsumer headerSize) throws Unusable {
        ImageStack stack = set.openTiltStack(particle);
        quirks.add(particle.file(), stack.quirks());
        stack.pixelSize().ifPresent(headerSize);
        Particle.TiltStack tilted = particle.tiltStack();
        List<TiltSeries.Tilt> tilts = tilted.series().tilts();
        int[] visible = tilted.visible().stream().toArray();
        if (visible.length == 0) {
            throw new Unusable("visible in no tilt");
        }
        int area = set.box() * set.box();
        float[] pixels = new float[visible.length * area];
        for (int i = 0; i < visible.length; i++) {
            // Warp's older exports also hold the tilts that do not show the particle.
            stack.read(stack.count() == visible.length ? i : visible[i], pixels, i * area);
        }
        vignette.undo(pixels);
        Standardised images = Standardised.of(pixels);
        Shift shift = Shift.of(set.shiftInTomogram(particle));
        Shift position = particle.position().map(set::inVoxels).map(Shift::of).orElse(Shift.NONE);
        List<Samples.Part> parts = new ArrayList<>();
        for (int i = 0; i < visible.length; i++) {
            if (!isConstant(pixels, i * area, area)) {
                TiltSeries.Tilt tilt = tilts.get(visible[i]);
                double[][] axes = tilt.axes();
                float[] spectrum =
                        transform.apply(pixels, i * area, shift.along(axes).toArray());
                float[] filter = tilted.state() == Particle.CtfState.CORRECTED
                        ? ones
                        : ctf.of(
                                tilted.series(),
                                tilt,
                                pixelSize * position.along(axes).z());
                parts.add(Samples.Part.of(
                        visible[i], spectrum, filter, tilted.state() == Particle.CtfState.PREMULTIPLIED));
            }
        }
        if (parts.isEmpty()) {
            throw new Unusable(Unusable.BLANK);
        }
        List<double[][]> frames = tilts.stream().map(TiltSeries.Tilt::axes).toList();
        return new Samples(particle, parts, frames, images.deviation(), images.fingerprint());
    }

    /** An image that fell off the micrograph measured nothing. */
    private static boolean isConstant(float[] pixels, int offset, int length) {
        return Arrays.equals(pixels, offset, offset + length - 1, pixels, offset + 1, offset + length);
    }
}
