package org.fastmra.particles.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;

/** RELION's small file that ties a list of particles to the geometry of their tomograms. */
record OptimisationSet(Path file, StarTable table) {
    static final String PARTICLES = "rlnTomoParticlesFile";
    static final String TOMOGRAMS = "rlnTomoTomogramsFile";
    static final String TRAJECTORIES = "rlnTomoTrajectoriesFile";

    private static final String NAME = "optimisation_set.star";

    /** Returns the set that a STAR file is, if it is one. */
    static Optional<OptimisationSet> of(Path file, Star star) {
        List<StarTable> sets = star.tables().stream()
                .filter(table -> table.has(PARTICLES) || table.has(TOMOGRAMS))
                .toList();
        int rows = sets.stream().mapToInt(StarTable::size).sum();
        if (!sets.isEmpty() && rows != 1) {
            throw FileFaults.refuse(
                    file, "is an optimisation set of " + rows + " entries", "give one that names one particle file");
        }
        return sets.stream().filter(table -> table.size() == 1).findFirst().map(t -> new OptimisationSet(file, t));
    }

    /** Returns the name that Warp gives the set of a particle file, and that we give it. */
    static Path nameBeside(Path particles) {
        return particles.resolveSibling(FileNames.stem(particles) + "_" + NAME);
    }

    /** Refuses to put a set beside a particle file in the place of another file's, which the user has not named. */
    static void checkFreeBeside(Path particles) {
        Path file = nameBeside(particles);
        String own = String.valueOf(particles.getFileName());
        Optional<String> other = read(Stream.of(file))
                .flatMap(set -> set.entry(PARTICLES).stream())
                .filter(name -> !PathSearch.path(name, file.toString()).endsWith(own))
                .findFirst();
        if (other.isPresent()) {
            throw FileFaults.refuse(
                    file, "belongs to " + other.get() + ", and would be overwritten", "give the poses another name");
        }
    }

    /** Returns the set that belongs to a particle file by its name. */
    static Optional<OptimisationSet> ownedBy(Path particles) {
        // RELION's refinements write run_data.star and run_optimisation_set.star.
        Path ofRefinement = particles.resolveSibling(FileNames.stem(particles).replaceFirst("_data$", "_") + NAME);
        return read(Stream.of(nameBeside(particles), ofRefinement)).findFirst();
    }

    /** Returns the set of a particle file's job, or else the one that its folder's sets agree on. */
    static Optional<OptimisationSet> near(Path particles) {
        return read(Stream.of(particles.resolveSibling(NAME)))
                .findFirst()
                .or(() -> agreed(read(siblings(particles).stream()).toList()));
    }

    private static Stream<OptimisationSet> read(Stream<Path> files) {
        return files.filter(Files::isRegularFile)
                .flatMap(file -> of(file, Star.read(file)).stream())
                .filter(set -> set.entry(TOMOGRAMS).isPresent());
    }

    private static List<Path> siblings(Path particles) {
        Path folder = PathSearch.absolute(particles).resolveSibling("");
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> file.toString().endsWith(NAME))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileFaults.cannotRead(folder, e);
        }
    }

    private static Optional<OptimisationSet> agreed(List<OptimisationSet> sets) {
        boolean agree =
                sets.stream().map(set -> set.entry(TOMOGRAMS)).distinct().count() == 1;
        return agree ? Optional.of(sets.get(0)) : Optional.empty();
    }

    /** Returns an entry as it was written. RELION leaves those that it lacks empty. */
    Optional<String> entry(String label) {
        return table.has(label) ? Optional.of(table.text(0, label)).filter(text -> !text.isBlank()) : Optional.empty();
    }

    Optional<Path> particles() {
        return entry(PARTICLES).map(name -> new PathSearch(List.of(file)).find(name, table.place(0)));
    }

    /** Both entries start from one folder, and a job's own folder may hold another file of the same name. */
    Optional<Path> tomograms() {
        PathSearch search = new PathSearch(List.of(file));
        String place = table.place(0);
        return entry(TOMOGRAMS).map(name -> {
            Path path = PathSearch.path(name, place);
            return entry(PARTICLES)
                    .flatMap(particles -> search.folderOf(particles, place))
                    .filter(project -> Files.isRegularFile(project.resolve(path)))
                    .or(() -> search.folderOf(name, place))
                    .orElseThrow(() -> search.notFound(name, place, "name the tomograms file (--tomograms)"))
                    .resolve(path);
        });
    }
}
