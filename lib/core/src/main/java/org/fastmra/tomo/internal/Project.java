package org.fastmra.tomo.internal;

import java.nio.file.Path;
import org.fastmra.data.internal.Run;

/** A simulated data set that is being written into a folder. */
public interface Project {
    /** Writes the particles' files, on the run's threads. */
    void writeParticles(Run run);

    /** Writes the STAR files, and returns the one that leads to all the rest. */
    Path writeTables();
}
