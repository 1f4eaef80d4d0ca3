package org.fastmra.tomo.internal;

import java.nio.file.Path;
import java.util.List;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.volume.Volume;

/** The forms in which particles are written. */
public enum Format {
    VOLUMES,
    TILT_STACKS,
    PSEUDO_SUBTOMOGRAMS;

    /** Makes the folder, and returns the project that fills it. */
    public Project start(Path folder, List<Volume> molecules, int count, Settings settings) {
        AtomicFiles.createFolder(folder.resolve("particles"));
        Draws draws = new Draws(count, settings);
        Contents contents = new Contents(molecules, draws, settings.picking());
        return this == VOLUMES
                ? new VolumeProject(folder, contents, draws, settings)
                : new TiltProject(folder, contents, draws, settings, this == TILT_STACKS);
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
