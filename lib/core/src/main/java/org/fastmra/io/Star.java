package org.fastmra.io;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.star.StarParser;

/** A STAR file as RELION and Warp write it: named tables, whose values stay text until asked for. Immutable. */
public final class Star {
    private final List<StarTable> tables;

    private Star(List<StarTable> tables) {
        this.tables = List.copyOf(tables);
    }

    /** Returns a file of these tables, in this order. */
    public static Star of(StarTable... tables) {
        return new Star(List.of(tables));
    }

    /**
     * Reads a file of UTF-8 text, or of UTF-16 with a byte-order mark. A line may hold at most 1 MB.
     *
     * @throws org.fastmra.FastmraException naming the file, the line and the cause
     */
    public static Star read(Path file) {
        return new Star(StarParser.parse(file).stream()
                .map(block ->
                        new StarTable(file.toString(), block.name(), block.isLoop(), block.labels(), block.rows()))
                .toList());
    }

    /** The same for the file of this name. */
    public static Star read(String file) {
        return read(Path.of(file));
    }

    /** Returns all tables, in the file's order. */
    public List<StarTable> tables() {
        return tables;
    }

    /** Returns the first table of this name, such as "optics" for the block {@code data_optics}. */
    public Optional<StarTable> table(String name) {
        return tables.stream()
                .filter(table -> table.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns this file with {@code replacement} in the place of {@code table}, which is one of its tables. */
    public Star replace(StarTable table, StarTable replacement) {
        List<StarTable> changed = new ArrayList<>(tables);
        int index = changed.indexOf(table);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "The table data_" + table.name() + " is not this file's; take it from tables().");
        }
        changed.set(index, replacement);
        return new Star(changed);
    }

    /** Writes UTF-8 text with LF line ends, quoting values where they need it. */
    public void write(Path file) {
        AtomicFiles.write(file, stream -> {
            Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
            // RELION takes a block that is marked as version 3.1 to have an optics table beside it.
            boolean isVersioned = table("optics").isPresent();
            for (StarTable table : tables) {
                out.write(isVersioned ? "\n# version 30001\n\n" : "\n");
                table.writeTo(out);
            }
            out.flush();
        });
    }

    /** The same for the file of this name. */
    public void write(String file) {
        write(Path.of(file));
    }

    @Override
    public String toString() {
        return "STAR file of " + tables;
    }
}
