package org.fastmra.compat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Maps;
import org.fastmra.io.Npy;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.so2.CircleSignal;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;

/** A small file of each NPY, MRC and STAR layout, and the values that a build reads from them. */
final class Outputs {
    private static final String WRITING = """
            convert phantom map.mrc --size 8
            convert map.mrc map.npy
            convert map.npy no-voxel-size.map.gz
            simulate map.mrc --size 8 --bandlimit 2 --radial 3 --snr 2 -n 20 --out ball-observations.npy
            estimate ball-observations.npy --size 8 --out ball-signal.npy
            simulate circle --bandlimit 3 --sigma 0.3 -n 20 --out circle-observations.npy
            estimate circle-observations.npy --out circle-signal.npy
            estimate particles/particles.star --bandlimit 2 --out average.mrc --halves --poses particles/aligned.star
            """;

    private Outputs() {}

    static void write(Path folder) throws IOException {
        Volume map = Phantom.create().resize(8);
        ParticleSimulator.of(map).count(8).snr(5).shifts(0.5).seed(1).write(folder.resolve("particles"));
        WRITING.lines().forEach(line -> Cli.output(folder, line));
        Files.delete(folder.resolve("average_fsc.png"));

        // Every axis differs, so that a reader cannot swap two unnoticed.
        float[] ramp = new float[2 * 3 * 4];
        IntStream.range(0, ramp.length).forEach(i -> ramp[i] = i - 0.5f);
        Volume brick = Volume.of(2, 3, 4, ramp).withVoxelSize(1.5, 2, 2.5).withOrigin(-3, 4, 5);
        Maps.write(brick, folder.resolve("brick.mrc.bz2"));
        Maps.write(brick, folder.resolve("brick.npy"));
    }

    static Facts survey(Path folder) throws IOException {
        Facts facts = new Facts();
        for (String name : Folders.names(folder)) {
            Path file = folder.resolve(name);
            List<String> lines =
                    switch (name) {
                        case "ball-observations.npy" -> rows(Npy.ballObservations(file), BallSignal::coefficients);
                        case "circle-observations.npy" ->
                            rows(Npy.circleObservations(file), CircleSignal::coefficients);
                        case "ball-signal.npy" -> matrix(Npy.ballSignal(file).coefficients());
                        case "circle-signal.npy" ->
                            matrix(Npy.circleSignal(file).coefficients());
                        default -> name.endsWith(".star") ? star(file) : volume(Maps.read(file));
                    };
            lines.forEach(line -> facts.state(name, line));
            if (name.matches("particles/.*\\.star")) {
                Subtomograms particles = Subtomograms.read(file);
                facts.state(
                        name,
                        "particles: "
                                + values(
                                        IntStream.range(0, particles.count()).mapToObj(i -> voxels(particles.get(i)))));
            }
        }
        return facts;
    }

    private static <S> List<String> rows(Observations<S> data, Function<S, double[][]> coefficients) {
        return List.of(
                "count: " + data.count(),
                "values: "
                        + values(LongStream.range(0, data.count())
                                .mapToObj(data::get)
                                .flatMap(signal -> Stream.of(coefficients.apply(signal)))));
    }

    private static List<String> matrix(double[][] rows) {
        return List.of("shape: " + rows.length + " x " + rows[0].length, "values: " + values(Stream.of(rows)));
    }

    private static List<String> volume(Volume map) {
        return List.of(
                "size: " + map.sizeX() + " x " + map.sizeY() + " x " + map.sizeZ(),
                "voxel size: " + (map.hasVoxelSize() ? rounded(map.voxelSize()) : "unknown"),
                "origin: " + rounded(map.origin()),
                "values: " + values(Stream.of(voxels(map))));
    }

    private static List<String> star(Path file) {
        return Star.read(file).tables().stream()
                .flatMap(table -> table.labels().stream().map(label -> column(table, label)))
                .toList();
    }

    private static String column(StarTable table, String label) {
        return table.name() + "." + label + ": "
                + IntStream.range(0, table.size())
                        .mapToObj(row -> table.text(row, label))
                        .toList();
    }

    private static double[] voxels(Volume map) {
        float[] values = map.values();
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    /** Reading is exact, so a checksum stands for every value. */
    private static String values(Stream<double[]> parts) {
        double[] values = parts.flatMapToDouble(Arrays::stream).toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return values.length + " from " + rounded(Arrays.copyOf(values, 3)) + ", CRC-32 "
                + Long.toHexString(checksum.getValue());
    }

    private static String rounded(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, "%.6g", value))
                .toList()
                .toString();
    }
}
