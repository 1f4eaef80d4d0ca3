package org.fastmra.imaging.internal;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.particles.internal.Names;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.Quirks;

/** Reads a set's particles as {@link Samples}, on any number of threads, and keeps account of those that it cannot use. */
public final class Intake {
    private final ParticleSet set;
    private final Frequencies frequencies;
    private final boolean usesCtfVolumes;
    private final SortedMap<Integer, String> skipped = new ConcurrentSkipListMap<>();
    private final SortedMap<Integer, String> oddPixelSizes = new ConcurrentSkipListMap<>();
    private final Quirks quirks;

    /** Makes the intake for a working grid of this size. Subtomograms get their CTF volumes, or else no filter. */
    public Intake(ParticleSet set, int size, boolean usesCtfVolumes) {
        this.set = set;
        this.quirks = set.newQuirks();
        this.frequencies = new Frequencies(size, set.holdsVolumes() ? 3 : 2);
        this.usesCtfVolumes = usesCtfVolumes;
    }

    public ParticleSet set() {
        return set;
    }

    public Frequencies frequencies() {
        return frequencies;
    }

    public boolean usesCtfVolumes() {
        return usesCtfVolumes;
    }

    /** Returns a reader for one thread, which gives nothing for a particle that is skipped. */
    public IntFunction<Optional<Samples>> newReader() {
        Sampler sampler = set.holdsTiltStacks()
                ? new TiltSampler(set, frequencies, quirks)
                : set.holdsProjections()
                        ? new ImageSampler(set, frequencies, quirks)
                        : new VolumeSampler(set, frequencies, usesCtfVolumes, quirks);
        return index -> {
            Checks.notInterrupted();
            Particle particle = set.particles().get(index);
            try {
                return Optional.of(sampler.read(
                        particle,
                        size -> set.checkPixelSize(particle, size)
                                .ifPresent(notice -> oddPixelSizes.put(index, notice))));
            } catch (Sampler.Unusable unusable) {
                skipped.put(index, String.valueOf(unusable.getMessage()));
                return Optional.empty();
            }
        };
    }

    /**
     * Returns a particle's {@link Samples#level}, or 0 if it has none and is therefore skipped. A projection's is 1: it has
     * been divided by the deviation of all its pixels, which tells the noise better than its few working frequencies do.
     */
    public double levelOrSkip(int index, Samples samples, double[] usualPower) {
        double level = samples.level(frequencies, usualPower);
        if (level > 0 && Double.isFinite(level)) {
            return set.holdsProjections() ? 1 : level;
        }
        skipped.put(index, "blank at the frequencies in use");
        return 0;
    }

    /** Returns the indices of the particles that were not skipped. */
    public int[] usable() {
        return IntStream.range(0, set.count())
                .filter(index -> !skipped.containsKey(index))
                .toArray();
    }

    /** Returns each skipped particle's name and the reason. */
    public List<String> skipped() {
        return skipped.entrySet().stream()
                .map(entry -> set.particles().get(entry.getKey()).name() + " (" + entry.getValue() + ")")
                .toList();
    }

    /** Once all have been read, warns of what was odd, and refuses fewer than {@code least} usable particles. */
    public void finish(int least, Run run) {
        quirks.notices().forEach(run::warn);
        if (!oddPixelSizes.isEmpty()) {
            run.warn(oddPixelSizes.values().iterator().next());
        }
        if (!skipped.isEmpty()) {
            run.warn("Skipped " + skipped.size() + (skipped.size() == 1 ? " particle: " : " particles: ")
                    + Names.some(skipped()) + ".");
        }
        int usable = set.count() - skipped.size();
        if (usable < least) {
            throw FileFaults.refuse(
                    set.input(),
                    "has " + usable + (usable == 1 ? " usable particle of " : " usable particles of ") + set.count(),
                    "give at least " + least);
        }
    }
}
