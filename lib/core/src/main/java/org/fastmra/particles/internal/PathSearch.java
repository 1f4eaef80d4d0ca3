package org.fastmra.particles.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.FileFaults;

/** Finds the files that a STAR file names. Its writer started from the project folder, which may be any of these. */
final class PathSearch {
    /** The first line of a STAR file that we wrote outside its project. Other programs take it for a comment. */
    static final String PROJECT_NOTE = "# Paths start from ";

    private final Set<Path> folders = new LinkedHashSet<>();

    /** Searches from the first file's folder and its parents, then from those of the others, then from here. */
    PathSearch(List<Path> starFiles) {
        for (Path file : starFiles) {
            notedProject(file).ifPresent(folders::add);
            for (Path folder = absolute(file).getParent(); folder != null; folder = folder.getParent()) {
                folders.add(folder);
            }
        }
        folders.add(absolute(Path.of("")));
    }

    static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static Optional<Path> notedProject(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(8192), StandardCharsets.UTF_8)
                    .lines()
                    .limit(1)
                    .filter(line -> line.startsWith(PROJECT_NOTE))
                    .map(line -> Path.of(line.substring(PROJECT_NOTE.length())))
                    .findFirst();
        } catch (InvalidPathException fromAnotherSystem) {
            return Optional.empty();
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
    }

    /** Returns the first match. {@code place} is the STAR file's line, for the message. */
    Path find(String name, String place) {
        return project(name, place).resolve(path(name, place));
    }

    /** Returns the folder from which a name leads to a file. */
    Path project(String name, String place) {
        Path path = path(name, place);
        for (Path folder : folders) {
            if (Files.isRegularFile(folder.resolve(path))) {
                return folder;
            }
        }
        List<String> tried = folders.stream()
                .map(folder -> folder.resolve(path).toString())
                .distinct()
                .toList();
        throw new FastmraException(place + ": " + name + " was not found, having been looked for as "
                + String.join(", ", tried) + "; run from the project's folder, or correct the path.");
    }

    private static Path path(String name, String place) {
        try {
            // Windows writes backslashes, and RELION may add the format after a colon.
            return Path.of(name.replace('\\', '/').replaceFirst(":mrcs?$", ""));
        } catch (InvalidPathException e) {
            throw new FastmraException(
                    place + ": \"" + name + "\" cannot be a path here; rename the file, or use a UTF-8 locale.", e);
        }
    }
}
