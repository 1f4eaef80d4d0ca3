package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Public files from many programs, against a table of what they hold. */
class MrcSamplesTest {
    private static final Path SAMPLES = Path.of(System.getProperty("fastmra.root"), "../shared/mrc");

    @RegisterExtension
    final Heard heard = new Heard();

    @TestFactory
    Stream<DynamicTest> everySampleReadsAsItsTableSays() throws IOException {
        assumeTrue(Files.isDirectory(SAMPLES), "the sample files are not beside this checkout");
        List<String> lines = Files.readAllLines(SAMPLES.resolve("EXPECTED.tsv"));
        try (Stream<Path> files = Files.list(SAMPLES)) {
            assertThat(files.count()).as("a row for each file").isEqualTo(lines.size());
        }
        String[] columns = lines.get(0).split("\t");
        return lines.stream().skip(1).map(line -> {
            String[] cells = line.split("\t");
            Map<String, String> row = new HashMap<>();
            IntStream.range(0, cells.length).forEach(i -> row.put(columns[i], cells[i]));
            return DynamicTest.dynamicTest(row.get("file"), () -> check(row));
        });
    }

    private static void check(Map<String, String> row) {
        Path file = SAMPLES.resolve(row.get("file"));
        double[] stored = numbers(row, "nx,ny,nz");
        double[] axes = numbers(row, "mapc,mapr,maps");
        double[] voxel = numbers(row, "voxel_xyz");
        boolean known = Arrays.stream(voxel).allMatch(length -> length > 0);
        long[] size = new long[3];
        double[] origin = numbers(row, "origin");
        boolean originSet = Arrays.stream(origin).anyMatch(value -> value != 0);
        for (int i = 0; i < 3; i++) {
            int axis = (int) axes[i] - 1;
            size[axis] = (long) stored[i];
            origin[axis] = originSet ? origin[axis] : numbers(row, "nstart")[i] * voxel[axis];
        }
        long count = size[0] * size[1] * size[2];

        FileSummary summary = FileSummary.of(file);
        assertThat(summary.size()).containsExactly(size);
        assertThat(summary.storage()).contains("mode " + row.get("mode") + ")", row.get("endian"));
        assertThat(summary.voxelSize().isPresent()).isEqualTo(known);
        summary.voxelSize().ifPresent(read -> assertThat(read).containsExactly(voxel, within(6e-5)));
        assertThat(summary.origin()).containsExactly(origin, within(6e-3));
        assertThat((float) summary.statistics().min()).isEqualTo(Float.parseFloat(row.get("min")));
        assertThat((float) summary.statistics().max()).isEqualTo(Float.parseFloat(row.get("max")));
        double sum = numbers(row, "sum")[0];
        assertThat(summary.statistics().mean() * count).isCloseTo(sum, within(Math.abs(sum) * 1e-7));

        if (row.get("file").endsWith(".mrcs")) {
            assertThatThrownBy(() -> Maps.read(file)).hasMessageContaining("holds 10 2-D images of 73 x 43 pixels");
            return;
        }
        Volume volume = Maps.read(file);
        assertThat(new long[] {volume.sizeX(), volume.sizeY(), volume.sizeZ()}).containsExactly(size);
        assertThat(volume.origin()).containsExactly(summary.origin());
        assertThat(volume.hasVoxelSize()).isEqualTo(known);
        // The table's middle voxel is halfway along each stored axis.
        long middle = ((long) stored[2] / 2 * (long) stored[1] + (long) stored[1] / 2) * (long) stored[0]
                + (long) stored[0] / 2;
        Map.of("first", 0L, "middle", middle, "last", count - 1).forEach((column, index) -> {
            int[] at = new int[3];
            long rest = index;
            for (int i = 0; i < 3; i++) {
                at[(int) axes[i] - 1] = (int) (rest % (long) stored[i]);
                rest /= (long) stored[i];
            }
            assertThat(volume.get(at[0], at[1], at[2])).as(column).isEqualTo(Float.parseFloat(row.get(column)));
        });
    }

    private static double[] numbers(Map<String, String> row, String column) {
        return Arrays.stream(row.get(column).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void theOriginFollowsTheStoredAxesOnlyWhenItComesFromNstart() {
        assumeTrue(Files.isDirectory(SAMPLES), "the sample files are not beside this checkout");
        assertThat(Mrc.read(SAMPLES.resolve("h2o-elf-nstart.ccp4")).origin())
                .containsExactly(new double[] {0.6, 0.45, 0.75}, within(1e-6));
        assertThat(Mrc.read(SAMPLES.resolve("h2o-elf-nstart-origin.mrc")).origin())
                .containsExactly(1.2, 3.4, 5.6);
    }
}
