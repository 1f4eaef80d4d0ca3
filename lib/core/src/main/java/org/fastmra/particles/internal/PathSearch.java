package org.fastmra.particles.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.star.StarParser;

/** Finds the files that a STAR file names. Its writer started from the project folder, which may be any of these. */
final class PathSearch {
    /** The first line of a STAR file that we wrote outside its project. Other programs take it for a comment. */
    static final String PROJECT_NOTE = "# Paths start from ";

    private final Set<Path> folders = new LinkedHashSet<>();

    /** The first file's own folder, after the one that it notes. */
    private final List<Path> homes;

    /** Searches from the first file's folder and its parents, then from those of the others, then from here. */
    PathSearch(List<Path> starFiles) {
        Path first = starFiles.get(0);
        this.homes = Stream.concat(
                        notedProject(first).stream(), parents(absolute(first)).limit(1))
                .toList();
        for (Path file : starFiles) {
            notedProject(file).ifPresent(folders::add);
            parents(absolute(file)).forEach(folders::add);
            // A link to a list may lie anywhere.
            parents(real(file)).forEach(folders::add);
        }
        folders.add(absolute(Path.of("")));
    }

    /** Returns whether a STAR file written here would lead to the same file as the project does, by either spelling. */
    static boolean leadsTo(Path starFile, Path project, String name) {
        Path path = path(name, starFile.toString());
        return path.isAbsolute()
                ? Files.exists(path)
                : Stream.of(
                                absolute(starFile),
                                real(absolute(starFile).resolveSibling("")).resolve("list"))
                        .allMatch(file -> parents(file)
                                .filter(folder -> Files.isRegularFile(folder.resolve(path)))
                                .limit(1)
                                .anyMatch(folder -> real(folder).equals(real(project))));
    }

    private static Stream<Path> parents(Path file) {
        return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent);
    }

    static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException absent) {
            return absolute(file);
        }
    }

    static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static Optional<Path> notedProject(Path file) {
        if (CryoSparc.isTable(file)) {
            return Optional.empty();
        }
        try {
            return StarParser.notes(file).stream()
                    .filter(line -> line.startsWith(PROJECT_NOTE))
                    .map(line -> Path.of(line.substring(PROJECT_NOTE.length())))
                    .findFirst();
        } catch (InvalidPathException fromAnotherSystem) {
            return Optional.empty();
        }
    }

    /** Returns the first match. {@code place} is the STAR file's line, for the message. */
    Path find(String name, String place) {
        return project(name, place).resolve(path(name, place));
    }

    /** Returns the folder from which a name leads to a file. */
    Path project(String name, String place) {
        return folderOf(name, place).orElseThrow(() -> notFound(name, place, "correct the path"));
    }

    Optional<Path> folderOf(String name, String place) {
        Path path = path(name, place);
        return folders.stream()
                .filter(folder -> Files.isRegularFile(folder.resolve(path)))
                .findFirst();
    }

    /** Returns the file that the longest end of a name leads to from the list's own folder. */
    Optional<Path> byEnding(String name, String place) {
        Path path = path(name, place);
        return IntStream.range(0, path.getNameCount())
                .mapToObj(first -> path.subpath(first, path.getNameCount()))
                .flatMap(ending -> homes.stream().map(home -> home.resolve(ending)))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Returns the folder that {@link #byEnding} found a file from. */
    Path homeOf(Path file) {
        return homes.stream().filter(file::startsWith).findFirst().orElseThrow();
    }

    FastmraException notFound(String name, String place, String remedy) {
        Path path = path(name, place);
        if (path.isAbsolute() || name.matches("[A-Za-z]:[/\\\\].*")) {
            return new FastmraException(place + ": " + name + " was not found; " + remedy + ".");
        }
        List<String> tried =
                folders.stream().map(folder -> folder.resolve(path).toString()).toList();
        return new FastmraException(place + ": " + name + " was not found, having been looked for as "
                + String.join(", ", tried) + "; run from the project's folder, or " + remedy + ".");
    }

    static Path path(String name, String place) {
        try {
            // Windows writes backslashes, and RELION may add the format after a colon.
            return Path.of(name.replace('\\', '/').replaceFirst(":mrcs?$", ""));
        } catch (InvalidPathException e) {
            throw new FastmraException(
                    place + ": \"" + name + "\" cannot be a path here; rename the file, or use a UTF-8 locale.", e);
        }
    }
}
