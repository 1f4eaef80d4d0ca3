package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;

/** The notebooks that come with fastmra. */
final class Notebooks {
    private static final Path COPIES = Path.of("fastmra-notebooks");

    private Notebooks() {}

    /** Returns their file names, in order. */
    static List<String> names() {
        try (Stream<Path> files = Files.list(originals())) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d\\d-.*\\.ipynb"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileFaults.cannotRead(originals(), e);
        }
    }

    /**
     * Returns a folder in which they may be run and changed. pip would delete a user's changes, so from a wheel, as from
     * a copy that is read-only, they are brought to the working folder. No file there is replaced.
     */
    static Path folder() {
        if (Installation.python().isEmpty() && Files.isWritable(originals())) {
            return originals();
        }
        Path folder = AtomicFiles.createFolder(COPIES).toAbsolutePath();
        List<String> changed = new ArrayList<>();
        for (String name : names()) {
            Path original = originals().resolve(name);
            try {
                if (!Files.exists(folder.resolve(name))) {
                    AtomicFiles.write(folder.resolve(name), Files.readAllBytes(original));
                } else if (Files.mismatch(original, folder.resolve(name)) >= 0) {
                    changed.add(name);
                }
            } catch (IOException e) {
                throw FileFaults.cannotRead(original, e);
            }
        }
        System.err.println("The notebooks are in " + COPIES + "."
                + (changed.isEmpty()
                        ? ""
                        : " Your own " + String.join(", ", changed) + " stay; move one away to get ours again."));
        return folder;
    }

    private static Path originals() {
        return Installation.home().resolve("notebooks");
    }
}
