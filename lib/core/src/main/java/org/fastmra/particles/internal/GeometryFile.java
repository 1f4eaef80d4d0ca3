package org.fastmra.particles.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.io.Star;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;

/** The tomograms file of some tilt stacks, and the optimisation set that led to it, if one did. */
record GeometryFile(Path tomograms, Optional<OptimisationSet> set) {
    /** Prefers what the user stated, then the set that was the input, then what lies beside the list. */
    static GeometryFile find(Path list, Optional<OptimisationSet> input, Optional<Path> stated) {
        return stated.map(file -> ofStated(file, input))
                .or(() -> input.flatMap(GeometryFile::namedBy))
                .or(() -> beside(list))
                .or(() -> beside(PathSearch.real(list)))
                .orElseThrow(() -> FileFaults.refuse(
                        list,
                        "lists 2-D tilt stacks, but no tilt geometry lies beside it",
                        "give its optimisation set in its place, or name its tomograms.star (--tomograms)"));
    }

    /** A selection of particles has no set of its own, so users name that of the job it came from. */
    private static GeometryFile ofStated(Path file, Optional<OptimisationSet> input) {
        return OptimisationSet.of(file, Star.read(file))
                .flatMap(GeometryFile::namedBy)
                .orElse(new GeometryFile(file, input));
    }

    /** One folder may hold several exports, so what bears the list's own name comes first. */
    private static Optional<GeometryFile> beside(Path list) {
        return OptimisationSet.ownedBy(list)
                .flatMap(GeometryFile::namedBy)
                .or(() -> ifPresent(list.resolveSibling(FileNames.stem(list) + "_tomograms.star")))
                .or(() -> OptimisationSet.near(list).flatMap(GeometryFile::namedBy))
                .or(() -> ifPresent(list.resolveSibling("tomograms.star")));
    }

    private static Optional<GeometryFile> namedBy(OptimisationSet set) {
        return set.tomograms().map(file -> new GeometryFile(file, Optional.of(set)));
    }

    private static Optional<GeometryFile> ifPresent(Path file) {
        return Files.isRegularFile(file) ? Optional.of(new GeometryFile(file, Optional.empty())) : Optional.empty();
    }
}
