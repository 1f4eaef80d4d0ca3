package org.fastmra.imaging.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.Quirks;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;
import org.jspecify.annotations.Nullable;

/** Subtomograms, each with its CTF volume or with no filter. */
final class VolumeSampler implements Sampler {
    private final ParticleSet set;
    private final Frequencies frequencies;
    private final BoxTransform transform;
    private final boolean usesCtf;
    private final Quirks quirks;
    private CtfVolume ctf;
    private @Nullable List<Object> ctfKey;

    VolumeSampler(ParticleSet set, Frequencies frequencies, boolean usesCtf, Quirks quirks) {
        this.set = set;
        this.frequencies = frequencies;
        this.transform = new BoxTransform(set.box(), frequencies);
        this.usesCtf = usesCtf;
        this.quirks = quirks;
        float[] ones = new float[frequencies.count()];
        Arrays.fill(ones, 1);
        this.ctf = new CtfVolume(ones, false);
    }

    @Override
    public Samples read(Particle particle, DoubleConsumer pixelSize) throws Unusable {
        VolumeStack stack = set.openCube(particle);
        stack.grid().voxelSize().ifPresent(voxel -> pixelSize.accept(voxel[0]));
        Volume stored = finite(particle.file(), stack, particle.cube().index(), Unusable.NOT_FINITE);
        // The volume was read just now and goes no further, so its array may be changed.
        float[] values = Voxels.view(stored);
        Padding.level(values, set.box());
        Standardised voxels = Standardised.of(values);
        if (usesCtf) {
            loadCtf(particle.cube().ctf().orElseThrow().get(), particle.cube().premultiplied());
        }
        float[] spectrum = transform.apply(voxels.values(), 0, set.inVoxels(particle.origin()));
        Samples.Part part = Samples.Part.of(0, spectrum, ctf.filter(), ctf.premultiplied());
        return new Samples(particle, List.of(part), Samples.OWN_AXES, voxels.deviation(), voxels.fingerprint());
    }

    private Volume finite(Path file, VolumeStack stack, int index, String otherwise) throws Unusable {
        quirks.add(file, stack.quirks());
        return stack.readIfFinite(index).orElseThrow(() -> new Unusable(otherwise));
    }

    private void loadCtf(Path file, boolean premultiplied) throws Unusable {
        List<Object> key = List.of(file, premultiplied);
        if (!key.equals(ctfKey)) {
            Volume volume = finite(file, ParticleSet.openSingle(file), 0, Unusable.NOT_FINITE + " in its CTF volume");
            CtfVolume loaded = CtfVolume.of(volume, file, set.box(), frequencies, premultiplied);
            if (loaded.isBlank()) {
                throw new Unusable("blank CTF volume");
            }
            ctf = loaded;
            ctfKey = key;
        }
    }
}
