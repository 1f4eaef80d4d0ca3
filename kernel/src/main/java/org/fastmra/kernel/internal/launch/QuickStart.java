package org.fastmra.kernel.internal.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.CacheFolder;
import org.fastmra.kernel.internal.install.ClassArchive;
import org.fastmra.kernel.internal.install.Folders;
import org.fastmra.kernel.internal.install.Installation;
import org.fastmra.kernel.internal.install.Jvm;

/** What a rehearsal has left to shorten later starts. Each Java and each place of the jars has its own. */
final class QuickStart {
    private static final long RETRY_MILLIS = 3_600_000;

    private QuickStart() {}

    /** Returns the folder, which is made if need be; or nothing where it cannot be, as every start works without. */
    static Optional<Path> prepare(String kind, String rehearsal) {
        try {
            Path place = root().resolve(kind + "-" + Folders.fingerprint(Jvm.java() + " " + Installation.lib()));
            Path folder = place.resolve(Installation.fingerprint());
            if (isOldFailure(folder)) {
                Folders.delete(folder);
            }
            if (!Files.isDirectory(folder)) {
                make(folder, rehearsal);
            }
            return Optional.of(folder);
        } catch (IOException | FastmraException e) {
            return Optional.empty();
        }
    }

    /** An installed copy is left as it came, so that pip can remove all of it. */
    private static Path root() {
        return Installation.isCheckout()
                ? Installation.lib().resolveSibling("quick-start")
                : CacheFolder.root().resolve("quick-start");
    }

    /** A failed rehearsal leaves the folder empty. It is not tried at every start, but its cause may pass. */
    private static boolean isOldFailure(Path folder) throws IOException {
        return Files.isDirectory(folder)
                && ClassArchive.flags(folder).isEmpty()
                && System.currentTimeMillis()
                                - Files.getLastModifiedTime(folder).toMillis()
                        > RETRY_MILLIS;
    }

    private static void make(Path folder, String rehearsal) throws IOException {
        Path place = folder.resolveSibling("");
        Path fresh = Files.createDirectories(place.resolve("part-" + UUID.randomUUID()));
        try {
            if (Boolean.getBoolean("fastmra.terminal")) {
                System.err.println("Preparing a quick start; this happens once...");
            }
            if (!ClassArchive.write(fresh, Installation.jar(), rehearsal)) {
                Folders.delete(fresh);
                Files.createDirectory(fresh);
            }
            // Another start may have finished first.
            if (!Files.isDirectory(folder)) {
                Files.move(fresh, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Folders.delete(fresh);
        }
        // Those of earlier jars, and what a killed rehearsal has left.
        Folders.deleteOthers(folder, "*");
    }
}
