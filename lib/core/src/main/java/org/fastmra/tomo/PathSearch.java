package org.fastmra.tomo;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fastmra.FastmraException;

/** Finds the files that a STAR file names. Its writer started from the project folder, which may be any of these. */
final class PathSearch {
    private final Set<Path> folders = new LinkedHashSet<>();

    PathSearch(Path starFile) {
        Path folder = starFile.toAbsolutePath().normalize().getParent();
        for (; folder != null; folder = folder.getParent()) {
            folders.add(folder);
        }
        folders.add(Path.of("").toAbsolutePath());
    }

    /** Returns the first match. {@code place} is the STAR file's line, for the message. */
    Path find(String name, String place) {
        List<Path> candidates;
        try {
            // Windows writes backslashes, and RELION may add the format after a colon.
            Path path = Path.of(name.replace('\\', '/').replaceFirst(":mrcs?$", ""));
            candidates = folders.stream()
                    .map(folder -> folder.resolve(path))
                    .distinct()
                    .toList();
        } catch (InvalidPathException e) {
            throw new FastmraException(
                    place + ": \"" + name + "\" cannot be a path here; rename the file, or use a UTF-8 locale.", e);
        }
        return candidates.stream()
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new FastmraException(place + ": " + name
                        + " was not found, having been looked for as "
                        + String.join(
                                ", ", candidates.stream().map(Path::toString).toList())
                        + "; run from the project's folder, or correct the path."));
    }
}
