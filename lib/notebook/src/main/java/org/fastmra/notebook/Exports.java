package org.fastmra.notebook;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fastmra.io.internal.AtomicFiles;
import tech.tablesaw.api.Table;

/** Writes the files behind {@link Notebook#publish}. */
final class Exports {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]*");

    private Exports() {}

    /** The name and the value are checked even with no folder, so that a mistake shows before the long run. */
    static void publish(String name, Object value, Optional<Path> folder) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "Cannot publish under the name \"" + name + "\"; use letters, digits and hyphens, with no folder.");
        }
        Optional<Figure> figure = Displays.figure(value);
        Optional<Table> table = value instanceof Comparison one
                ? Optional.of(one.table())
                : value instanceof Comparisons many ? Optional.of(many.table()) : Displays.table(value);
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
}
