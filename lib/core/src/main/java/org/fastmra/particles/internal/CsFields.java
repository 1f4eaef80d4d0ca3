package org.fastmra.particles.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.npy.NpyRecords;

/**
 * The fields of a cryoSPARC table. A job writes only those that it changed, and leaves the others in a passthrough file
 * beside it, whose rows are matched by their uid.
 */
final class CsFields {
    private static final String UID = "uid";

    private final int count;
    private final List<Path> files = new ArrayList<>();
    private final Map<String, Joined> fields = new HashMap<>();

    /** A column, and its row for each particle. */
    private record Joined(NpyRecords.Column column, int[] rows) {}

    /** Reads those of the wanted fields that there are. */
    CsFields(Path file, Set<String> wanted) {
        NpyRecords records = open(file);
        this.count = records.count();
        if (count == 0) {
            throw FileFaults.refuse(file, "lists no particles", "give a .cs file with a row for each");
        }
        Set<String> missing = new HashSet<>(wanted);
        missing.add(UID);
        Map<String, NpyRecords.Column> own = records.read(missing);
        add(file, own, IntStream.range(0, count).toArray());
        NpyRecords.Column uids = own.get(UID);
        if (uids != null) {
            passthroughs(file).forEach(other -> join(other, uids, wanted));
        }
    }

    private static NpyRecords open(Path file) {
        InputFile input = InputFile.of(file);
        if (!input.isNpy()) {
            throw input.refuse(
                    "is not a cryoSPARC table in NumPy's format",
                    "give the .cs file that the job or its export wrote, or a STAR file");
        }
        return NpyRecords.open(input);
    }

    private static List<Path> passthroughs(Path file) {
        Path folder = PathSearch.absolute(file).resolveSibling("");
        try (Stream<Path> siblings = Files.list(folder)) {
            return siblings.filter(other -> FileNames.name(other).matches("(?s)(?!\\.).*passthrough.*\\.cs"))
                    .filter(other -> !other.equals(PathSearch.absolute(file)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileFaults.cannotRead(folder, e);
        }
    }

    /** A job has a passthrough file for each of its outputs. One that lacks any of the particles is another's. */
    private void join(Path file, NpyRecords.Column uids, Set<String> wanted) {
        Set<String> missing = new HashSet<>(wanted);
        missing.removeAll(fields.keySet());
        NpyRecords records = open(file);
        if (records.count() < count || !records.has(UID) || missing.stream().noneMatch(records::has)) {
            return;
        }
        missing.add(UID);
        Map<String, NpyRecords.Column> columns = records.read(missing);
        NpyRecords.Column theirs = Objects.requireNonNull(columns.get(UID));
        Map<Long, Integer> byUid = new HashMap<>();
        IntStream.range(0, records.count()).forEach(row -> byUid.put(theirs.bits(row), row));
        int[] rows = IntStream.range(0, count)
                .map(row -> byUid.getOrDefault(uids.bits(row), -1))
                .toArray();
        if (IntStream.of(rows).allMatch(row -> row >= 0)) {
            add(file, columns, rows);
        }
    }

    private void add(Path file, Map<String, NpyRecords.Column> columns, int[] rows) {
        files.add(file);
        columns.forEach((name, column) -> fields.putIfAbsent(name, new Joined(column, rows)));
    }

    int count() {
        return count;
    }

    /** Returns the files that the fields came from. */
    List<Path> files() {
        return List.copyOf(files);
    }

    boolean has(String field) {
        return fields.containsKey(field);
    }

    double number(int row, String field) {
        return number(row, field, 0);
    }

    double number(int row, String field, int item) {
        Joined joined = needed(field);
        return joined.column().number(joined.rows()[row], item);
    }

    String text(int row, String field) {
        Joined joined = needed(field);
        return joined.column().text(joined.rows()[row]);
    }

    private Joined needed(String field) {
        Joined joined = fields.get(field);
        if (joined == null) {
            throw FileFaults.refuse(
                    files.get(0),
                    "has no field " + field + ", and no passthrough file beside it has one for all its rows",
                    "give a job's particles with their passthrough file in the same folder, or export them");
        }
        return joined;
    }
}
