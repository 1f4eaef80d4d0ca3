package org.fastmra.notebook;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;
import tech.tablesaw.api.Table;

/** The files and folders behind {@link Notebook#publish} and {@link Notebook#newFolder}. */
final class Exports {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]*");

    private Exports() {}

    /** The name and the value are checked even with no folder, so that a mistake shows before the long run. */
    static void publish(String name, Object value, Optional<Path> folder) {
        checkName(name);
        Optional<Figure> figure = Displays.figure(value);
        Optional<Table> table = Displays.table(value);
        if (figure.isEmpty() && table.isEmpty()) {
            throw new IllegalArgumentException("Cannot publish a "
                    + value.getClass().getSimpleName() + "; give a value that draws itself, or a table.");
        }
        folder.map(AtomicFiles::createFolder).ifPresent(place -> {
            figure.ifPresent(picture -> picture.save(place.resolve(name + ".png")));
            figure.ifPresent(picture -> picture.save(place.resolve(name + ".pdf")));
            table.ifPresent(rows -> Notebook.saveCsv(rows, place.resolve(name + ".csv")));
        });
    }

    /** Returns the folder that FASTMRA_FIGURES names, if it names one. */
    static Optional<Path> folder() {
        return Optional.ofNullable(System.getenv("FASTMRA_FIGURES"))
                .filter(text -> !text.isBlank())
                .map(Path::of);
    }

    static Path newFolder(String name, Path parent) {
        checkName(name);
        AtomicFiles.createFolder(parent);
        for (int number = 1; ; number++) {
            Path folder = parent.resolve(name + "-" + number);
            try {
                return Files.createDirectory(folder);
            } catch (IOException e) {
                if (!(e instanceof FileAlreadyExistsException)) {
                    throw FileFaults.cannotWrite(folder, e);
                }
            }
        }
    }

    private static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "Cannot publish under the name \"" + name + "\"; use letters, digits and hyphens, with no folder.");
        }
    }
}
