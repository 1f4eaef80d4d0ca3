package org.fastmra.notebook.internal.cache;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cache's entries from other builds, so that a user is told why a fit runs again. They are known by method and
 * count alone: how a key spells the settings and the data may itself differ between builds.
 */
final class OutdatedResults {
    private static final Pattern COUNT = Pattern.compile("^count (\\d+),", Pattern.MULTILINE);

    private record Job(String method, String count) {}

    private final Path folder;
    private final String codeLine;
    private @Nullable Set<Job> jobs;

    /** {@code codeLine} is the line that the keys of this build have. */
    OutdatedResults(Path folder, String codeLine) {
        this.folder = folder;
        this.codeLine = codeLine;
    }

    /** Looks through the folder only once, since a sweep asks for each of its fits. */
    synchronized boolean include(String method, long count) {
        if (jobs == null) {
            jobs = scan();
        }
        return jobs.contains(new Job(method, Long.toString(count)));
    }

    private Set<Job> scan() {
        Set<Job> found = new HashSet<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*.estimate")) {
            entries.forEach(entry -> outdatedJob(entry).ifPresent(found::add));
            return found;
        } catch (IOException | DirectoryIteratorException e) {
            // There is no cache yet, or writing to it will give its own warning.
            return found;
        }
    }

    private Optional<Job> outdatedJob(Path entry) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(entry))) {
            StoredEstimate.Head head = StoredEstimate.readHead(in);
            Matcher count = COUNT.matcher(head.key());
            return head.key().lines().noneMatch(codeLine::equals) && count.find()
                    ? Optional.of(new Job(head.method(), count.group(1)))
                    : Optional.empty();
        } catch (IOException e) {
            // A damaged entry is reported by the fit that it belongs to.
            return Optional.empty();
        }
    }
}
