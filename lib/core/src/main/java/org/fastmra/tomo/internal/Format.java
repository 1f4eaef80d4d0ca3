package org.fastmra.tomo.internal;

import java.nio.file.Path;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.volume.Volume;

/** The forms in which particles are written. */
public enum Format {
    VOLUMES,
    TILT_STACKS,
    PSEUDO_SUBTOMOGRAMS;

    /** Makes the folder, and returns the project that fills it. */
    public Project start(Path folder, Volume map, int count, Settings settings) {
        AtomicFiles.createFolder(folder.resolve("particles"));
        Draws draws = new Draws(count, settings);
        return this == VOLUMES
                ? new VolumeProject(folder, map, draws, settings)
                : new TiltProject(folder, map, draws, settings, this == TILT_STACKS);
    }

    /** Returns the clauses that end a simulator's description. */
    public String describe(Settings settings) {
        return switch (this) {
            case VOLUMES -> settings.wedge().equals(TiltRange.FULL) ? "" : ", " + settings.wedge();
            case TILT_STACKS -> ", " + settings.series() + ", as tilt stacks";
            case PSEUDO_SUBTOMOGRAMS -> ", " + settings.series() + ", as pseudo-subtomograms";
        };
    }
}
