package org.fastmra.dist.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of a package, by the names that they have in it. */
final class Contents {
    private final Map<String, Path> files = new LinkedHashMap<>();

    Map<String, Path> files() {
        return files;
    }

    Contents add(String name, Path file) {
        files.put(name, file);
        return this;
    }

    Contents add(String folder, Contents others) {
        others.files.forEach((name, file) -> add(folder + "/" + name, file));
        return this;
    }

    /** Adds under {@code folder} the files of {@code source} that match a glob, of which there must be some. */
    Contents add(String folder, Path source, String glob) throws IOException {
        PathMatcher matcher = source.getFileSystem().getPathMatcher("glob:" + glob);
        try (Stream<Path> tree = Files.walk(source, glob.contains("**") ? Integer.MAX_VALUE : 1)) {
            List<Path> found = tree.filter(Files::isRegularFile)
                    .map(source::relativize)
                    .filter(matcher::matches)
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new NoSuchFileException(source + File.separator + glob);
            }
            for (Path file : found) {
                String name = file.toString().replace(File.separatorChar, '/');
                add(folder.isEmpty() ? name : folder + "/" + name, source.resolve(file));
            }
        }
        return this;
    }
}
