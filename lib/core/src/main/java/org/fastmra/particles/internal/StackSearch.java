package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;

/**
 * Finds stacks of single-particle images. Those of an archive or a copied job often lie beside their list, or in folders
 * under it, while the list still names them as its project did.
 */
final class StackSearch {
    private final PathSearch search;
    private final Map<String, Optional<Path>> found = new HashMap<>();
    private final Map<Path, String> moved = new HashMap<>();

    StackSearch(PathSearch search) {
        this.search = search;
    }

    /** Returns the stack of this name, if it is anywhere. {@code place} is the list's line, for a message. */
    Optional<Path> find(String name, Supplier<String> place) {
        return found.computeIfAbsent(name, key -> search(name, place.get()));
    }

    private Optional<Path> search(String name, String place) {
        return search.folderOf(name, place)
                .map(folder -> folder.resolve(PathSearch.path(name, place)))
                .or(() -> search.byEnding(name, place).map(file -> claimed(file, name, place)));
    }

    private Path claimed(Path file, String name, String place) {
        String other = moved.putIfAbsent(file, name);
        if (other != null) {
            throw new FastmraException(place + ": neither " + name + " nor " + other + " was found, and " + file
                    + " could be either; correct the paths.");
        }
        return file;
    }

    /** Tells of the stacks that were found only by the end of their names. */
    void warn() {
        moved.entrySet().stream()
                .min(Map.Entry.comparingByValue())
                .ifPresent(first -> Feedback.current()
                        .warn(first.getValue() + " was not found, so " + first.getKey() + " is read in its place"
                                + (moved.size() > 1 ? ", and likewise for " + (moved.size() - 1) + " more." : ".")));
    }
}
