package org.fastmra.tomo.internal;

import java.nio.file.Path;

/** A simulated data set that is being written into a folder. */
public interface Project {
    /** Writes one particle's files. Threads may call it at once. */
    void writeParticle(int index);

    /** Writes the STAR files, and returns the one that leads to all the rest. */
    Path writeTables();
}
