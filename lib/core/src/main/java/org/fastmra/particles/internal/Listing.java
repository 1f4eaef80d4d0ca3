package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How the particles were listed.
 *
 * @param input what the user named
 * @param project the folder from which the particles' names lead to their files
 * @param firstName the first particle's file, as the list names it
 * @param files all that was read to find the particles
 * @param table their rows, if a STAR file lists them
 * @param tomograms the tilt geometry, for tilt stacks
 * @param trajectories the optimisation set's entry for them. Stacks have that motion built in, so it is only passed on
 */
record Listing(
        Path input,
        Path project,
        String firstName,
        List<Path> files,
        Optional<ParticleTable> table,
        Optional<Path> tomograms,
        Optional<String> trajectories) {

    /** Returns the listing of a folder or a stack. */
    static Listing bare(Path input, Path firstFile) {
        Path here = PathSearch.absolute(Path.of(""));
        return new Listing(
                input,
                here,
                firstFile.toString(),
                List.of(input),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }
}
