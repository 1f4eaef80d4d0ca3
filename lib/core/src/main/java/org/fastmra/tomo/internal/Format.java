package org.fastmra.tomo.internal;

import java.nio.file.Path;
import java.util.List;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.volume.Volume;

/** The forms in which particles are written. */
public enum Format {
    VOLUMES,
    TILT_STACKS,
    PSEUDO_SUBTOMOGRAMS,
    PROJECTIONS;

    /** Makes the folder, and returns the project that fills it. */
    public Project start(Path folder, List<Volume> molecules, int count, Settings settings) {
        if (this == PROJECTIONS && settings.tilts().isPresent()) {
            throw new IllegalArgumentException(
                    "Single-particle images have no tilts; leave out tiltRange, or call tiltStacks() in place of projections().");
        }
        if (this != PROJECTIONS && settings.defoci().isPresent()) {
            throw new IllegalArgumentException(
                    "Only single-particle images take a defocus; leave it out, or call projections().");
        }
        AtomicFiles.createFolder(folder.resolve("particles"));
        Draws draws = new Draws(count, settings);
        Contents contents = new Contents(molecules, draws, settings.picking(), this == PROJECTIONS);
        return switch (this) {
            case VOLUMES -> new VolumeProject(folder, contents, draws, settings);
            case TILT_STACKS, PSEUDO_SUBTOMOGRAMS ->
                new TiltProject(folder, contents, draws, settings, this == TILT_STACKS);
            case PROJECTIONS -> new ImageProject(folder, contents, draws, settings);
        };
    }

    /** Returns the clauses that end a simulator's description. */
    public String describe(Settings settings) {
        return switch (this) {
            case VOLUMES -> settings.wedge().equals(TiltRange.FULL) ? "" : ", " + settings.wedge();
            case TILT_STACKS -> ", " + settings.series() + ", as tilt stacks";
            case PSEUDO_SUBTOMOGRAMS -> ", " + settings.series() + ", as pseudo-subtomograms";
            case PROJECTIONS -> ", " + settings.defocusRange() + ", as projections";
        };
    }
}
