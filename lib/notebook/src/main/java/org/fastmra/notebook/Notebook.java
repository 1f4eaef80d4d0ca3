package org.fastmra.notebook;

import java.nio.file.Path;
import java.util.List;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.notebook.internal.VolumePicture;
import org.fastmra.volume.Volume;
import tech.tablesaw.api.Table;

/** The short entry points of a notebook, which every front end imports statically. */
public final class Notebook {
    private Notebook() {}

    /** Returns the import statements that make the library usable in a cell or a script, one statement an item. */
    public static List<String> imports() {
        return List.of(
                "import java.nio.file.*;",
                "import java.util.*;",
                "import java.util.stream.*;",
                "import org.fastmra.data.*;",
                "import org.fastmra.volume.*;",
                "import org.fastmra.notebook.*;",
                "import tech.tablesaw.api.Table;",
                "import static org.fastmra.notebook.Notebook.*;");
    }

    /** Starts a table with these columns, to be filled row by row. */
    public static Rows rows(String... columns) {
        return new Rows(List.of(columns));
    }

    /** Starts a line chart of the column {@code y} against the column {@code x}. */
    public static Plot plot(Table table, String x, String y) {
        return new Plot(table.copy(), x, y);
    }

    /** Draws the central z slice of each volume under its name, all on one grey scale. */
    public static Figure slices(List<Volume> volumes) {
        return new Figure(VolumePicture.gallery(volumes, false));
    }

    /** Writes a table as UTF-8 CSV with every digit, in which no text can become a formula; returns the file. */
    public static Path saveCsv(Table table, Path file) {
        AtomicFiles.write(file, TableFormats.csv(table));
        return file;
    }
}
