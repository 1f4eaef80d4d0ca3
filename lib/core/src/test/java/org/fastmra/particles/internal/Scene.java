package org.fastmra.particles.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.MrcBytes;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;

/** Writes small particle files and lists into a folder, as other programs would. */
record Scene(Path folder) {
    static final int BOX = 8;

    static ParticleSet read(Path input) {
        return ParticleSet.read(input, Optional.empty());
    }

    /** Returns an MRC file of noise, whose header does not say what its sections are. */
    static ByteBuffer noise(int sections, double pixel, long seed) {
        Random random = new Random(seed);
        return MrcBytes.of(BOX, BOX, sections, 2, ByteOrder.LITTLE_ENDIAN, index -> random.nextGaussian())
                .putFloat(40, (float) pixel * BOX)
                .putFloat(44, (float) pixel * BOX)
                .putFloat(48, (float) pixel * sections);
    }

    Path save(String name, byte[] content) {
        Path file = folder.resolve(name);
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path text(String name, String content) {
        return save(name, content.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes 0.mrc, 1.mrc and so on. */
    void cubes(int count, double pixel) {
        IntStream.range(0, count)
                .forEach(i -> save(i + ".mrc", noise(BOX, pixel, i).array()));
    }

    /** Returns a block whose columns are given without "_rln". */
    static String table(String name, String columns, int count, IntFunction<String> row) {
        return "data_" + name + "\nloop_\n_rln" + columns.replace(" ", "\n_rln") + "\n"
                + IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n\n"));
    }

    static String optics(String columns, String values) {
        return table("optics", columns, 1, row -> values);
    }

    /** Returns a table of particles with angles. A row gives the name, and then the values of any further columns. */
    static String particles(String further, int count, IntFunction<String> row) {
        return table(
                "particles",
                ("AngleRot AngleTilt AnglePsi ImageName " + further).strip(),
                count,
                i -> 47 * i + " " + 11 * i + " " + 23 * i + " " + row.apply(i));
    }

    /** Writes a STAR file again, with one of its tables changed. */
    Path edit(String from, String to, String table, UnaryOperator<StarTable> change) {
        Star star = Star.read(folder.resolve(from));
        StarTable old = star.table(table).orElseThrow();
        star.replace(old, change.apply(old)).write(folder.resolve(to));
        return folder.resolve(to);
    }

    static StarTable without(StarTable table, String prefix) {
        StarTable kept = StarTable.of(table.name(), table.size());
        for (String label : table.labels()) {
            kept = label.startsWith(prefix) ? kept : kept.with(label, row -> table.text(row, label));
        }
        return kept;
    }

    /** Returns a file of these poses, with the shifts that the particles have. */
    static PoseFile poses(ParticleSet set, int[] used, List<Rotation> poses, int[] halves) {
        List<PoseFile.Row> rows = IntStream.range(0, used.length)
                .mapToObj(i -> new PoseFile.Row(
                        poses.get(i), set.inVoxels(set.particles().get(used[i]).origin()), 1, 0, 1))
                .toList();
        return new PoseFile(set, used, rows, halves, new PoseNotes(1, "C1"));
    }
}
