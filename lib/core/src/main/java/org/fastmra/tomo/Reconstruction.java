package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.Volume;

/** The map of some particles at the poses that their file gives. Immutable. */
public final class Reconstruction {
    private final ParticleSet set;
    private final int count;
    private final Volume map;
    private final Optional<HalfMaps> halves;
    private final List<String> skipped;
    private final String wedge;

    Reconstruction(
            ParticleSet set, int count, Volume map, Optional<HalfMaps> halves, List<String> skipped, String wedge) {
        this.set = set;
        this.count = count;
        this.map = map;
        this.halves = halves;
        this.skipped = skipped;
        this.wedge = wedge;
    }

    /** Returns the map, corrected for the CTF and not filtered, in the particles' units and sign of contrast. Beyond the box's inscribed ball it fades to a background of zero. */
    public Volume map() {
        return map;
    }

    /** Returns the number of particles in the map. */
    public int count() {
        return count;
    }

    /** Returns the maps of the two half sets. They need {@link Particles#withHalves()}. */
    public List<Volume> halfMaps() {
        return halves().maps();
    }

    /** Returns the FSC of the {@link #halfMaps()}. It is only as independent as the poses of the two halves were. */
    public Fsc fsc() {
        return halves().fsc();
    }

    /** Returns the resolution at a half-map FSC of 0.143, or nothing if the halves agree no better than chance. */
    public OptionalDouble resolution() {
        return halves().resolution();
    }

    /** Returns the name of each particle that was blank or not finite, with the reason. */
    public List<String> skipped() {
        return skipped;
    }

    /** Returns in words which missing wedge was modelled, and how it was known. For projections it is "none". */
    public String wedge() {
        return wedge;
    }

    /** Writes the FSC as the STAR table {@code data_fsc} that {@code relion_postprocess} writes for unmasked maps. */
    public void writeFsc(Path file) {
        set.checkOutput(file);
        halves().writeFsc(file);
    }

    /** The same for the file of this name. */
    public void writeFsc(String file) {
        writeFsc(Path.of(file));
    }

    private HalfMaps halves() {
        return halves.orElseThrow(() -> HalfMaps.missing("reconstruct()"));
    }

    @Override
    public String toString() {
        return "Reconstruction of " + count() + " particles"
                + (set.holdsProjections() ? "" : "; missing wedge: " + wedge)
                + halves.map(maps -> "; " + maps).orElse("");
    }
}
