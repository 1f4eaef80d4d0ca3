package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.cli.internal.Outcome.json;
import static org.fastmra.cli.internal.Outcome.numbers;
import static org.fastmra.cli.internal.Outcome.run;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fastmra.io.Maps;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands info and convert, and the checks on outputs that all commands share. */
class FileCommandsTest {
    private static final Volume VOLUME = Volume.of(3, 2, 2, new float[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
            .withVoxelSize(1.5, 2, 2.5)
            .withOrigin(-1, 0, 4.25);

    @TempDir
    Path folder;

    private Path map;

    @BeforeEach
    void writeMap() {
        map = folder.resolve("@a \"quoted\" 100% \\map.mrc");
        Maps.write(VOLUME, map);
    }

    @Test
    void infoIsTheSameInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            JsonObject info = json("info", map);
            assertThat(info.get("file").getAsString()).isEqualTo(map.toString());
            assertThat(info.get("size")).hasToString("[3,2,2]");
            assertThat(numbers(info.get("voxelSize"))).containsExactly(1.5, 2, 2.5);
            assertThat(numbers(info.get("origin"))).containsExactly(-1, 0, 4.25);
            assertThat(info.toString()).contains("\"min\":0.0,\"max\":11.0,\"mean\":5.5");
            assertThat(run("info", map).out()).contains("1.5 x 2 x 2.5 Å", "5.5");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aWarningGoesToStandardErrorAndIntoTheJson() {
        Maps.write(Volume.of(2, 2, 2, new float[8]), map);
        Outcome info = run("info --json", map).succeeded();
        assertThat(info.err()).startsWith("Warning: ").contains("no usable voxel size");
        assertThat(info.out()).hasLineCount(1).contains("\"voxelSize\":[1.0,1.0,1.0]", "no usable voxel size");
    }

    @Test
    void convertChangesNoVoxel() {
        Path array = folder.resolve("a.npy");
        Path packed = folder.resolve("b.map.gz");
        assertThat(run("convert", map, array).succeeded().out()).contains("without voxel size");
        assertThat(Maps.read(array).values()).isEqualTo(VOLUME.values());
        run("convert", map, packed).succeeded();
        assertThat(Maps.read(packed)).isEqualTo(VOLUME);
        run("convert", array, packed, "--voxel-size 3").succeeded();
        assertThat(Maps.read(packed).voxelSize()).containsExactly(3, 3, 3);
    }

    @Test
    void aStatedVoxelSizeWinsWithAWarningIfTheFileDisagrees() throws IOException {
        Path out = folder.resolve("out.mrc");
        assertThat(run("convert", map, out, "--voxel-size 3").succeeded().err())
                .contains("1.5 x 2 x 2.5 Å, but the stated 3 Å is used");
        assertThat(Maps.read(out).origin()).containsExactly(-1, 0, 4.25);

        Path started = unmarked("started.mrc", 4, 4);
        byte[] content = Files.readAllBytes(started);
        content[16] = 5;
        Files.write(started, content);
        assertThat(run("convert", started, out, "--voxel-size 2").succeeded().err())
                .isEmpty();
        run("convert", started, out, "--voxel-size 3").succeeded();
        assertThat(Maps.read(out).origin()).as("nstart counts voxels").containsExactly(15, 0, 0);
    }

    @Test
    void aStartInAnotherBoxIsScaledWithAWarning() {
        Path start = folder.resolve("start.mrc");
        run("convert phantom", start, "--size 12").succeeded();
        String demo = "demo -n 50 --size 12 --bandlimit 2 --radial 3 --method em --iterations 1 --init";
        assertThat(run(demo, start, "--out", folder).succeeded().err()).doesNotContain("scaled to fill");
        Maps.write(Maps.read(start).withVoxelSize(3, 3, 3), start);
        assertThat(run(demo, start, "--out", folder).succeeded().err()).contains("36 Å across, but is scaled to fill");
    }

    @Test
    void convertResizesOverTheSameBox() {
        Path small = folder.resolve("small.mrc");
        run("convert phantom:c4", small, "--size 16").succeeded();
        Volume whole = Maps.load("phantom:C4:1");
        assertThat(Maps.read(small).voxelSize()[0]).isCloseTo(whole.voxelSize()[0] * whole.size() / 16, within(1e-5));
        assertThat(Maps.read(small).mean()).isCloseTo(whole.mean(), within(1e-6));
    }

    @Test
    void convertKeepsAStackAStack() {
        Path stack = folder.resolve("stack.npy");
        VolumeWriter.writeStack(3, i -> Volume.of(2, 2, 2, new float[] {i, i, i, i, i, i, i, i}), stack);
        run("convert", stack, map, "--size 4").succeeded();
        assertThat(VolumeStack.open(map).count()).isEqualTo(3);
        assertThat(VolumeStack.open(map).read(2).get(3, 3, 3)).isCloseTo(2, within(1e-6f));
    }

    /** Writes sections as RELION does: mz = nz, and space group 0. */
    private Path unmarked(String name, int box, int depth) throws IOException {
        Path file = folder.resolve(name);
        Maps.write(sections(box, depth).withVoxelSize(2, 2, 2), file);
        byte[] content = Files.readAllBytes(file);
        content[88] = 0;
        return Files.write(file, content);
    }

    /** Each cube is filled with its index. */
    private static Volume sections(int box, int depth) {
        float[] values = new float[box * box * depth];
        for (int i = 0; i < values.length; i++) {
            int cube = i / (box * box * box);
            values[i] = cube;
        }
        return Volume.of(box, box, depth, values);
    }

    @Test
    void imagesAndLikelyStacksAreRefusedWhereAMoleculeIsNeeded() throws IOException {
        Path array = folder.resolve("images.npy");
        Maps.write(sections(6, 50), array);
        Path images = unmarked("images.mrcs", 6, 12);
        for (Path file : new Path[] {images, unmarked("stack.mrc", 6, 18), array}) {
            run("compare", file, "phantom").failed("2-D");
            run("compare phantom", file).failed("2-D");
            run("simulate", file, "--snr 1 -n 5 --out", folder.resolve("a.npy")).failed("2-D");
            run("demo --map", file, "--out", folder).failed("2-D");
        }
        run("convert", array, map, "--size 4").failed("2-D");
        run("convert", images, map).failed("2-D");
        assertThat(run("info", images).out()).contains("a stack of 12 2-D images", "pixel size");
    }

    @Test
    void convertResizesUnmarkedCubesOneByOne() throws IOException {
        assertThat(run("convert", unmarked("stack.mrc", 6, 18), map, "--size 4")
                        .succeeded()
                        .err())
                .contains("taken as 3 volumes");
        assertThat(VolumeStack.open(map).read(2).get(3, 3, 3)).isCloseTo(2, within(1e-6f));
    }

    @Test
    void aLongMapIsAcceptedOnceConverted() throws IOException {
        run("convert", unmarked("long.mrc", 6, 18), map).succeeded();
        Outcome simulated =
                run("simulate", map, "--snr 1 -n 5 --bandlimit 2 --radial 3 --out", folder.resolve("a.npy"));
        assertThat(simulated.succeeded().err()).contains("read as one map of 6 x 6 x 18");
    }

    @Test
    void badInputIsOneLine() throws IOException {
        Path out = folder.resolve("out.npy");
        run("info", folder.resolve("absent")).failed("absent does not exist");
        run("demo --map 8117").failed("8117 does not exist", "an accession such as EMD-8117");
        run("info phantom").failed("is not a file", "fastmra convert");
        run("convert EMD-99999", out).failed("FASTMRA_OFFLINE", "put emd_99999.map.gz in");
        run("convert phantom:Z9", out).failed("Z9");
        Files.writeString(map, "<html>Not found</html>");
        run("convert --json", map, out).failed("HTML");
        assertThat(out).doesNotExist();
    }

    @Test
    void outputsAreCheckedBeforeTheWork() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.mrc"), map);
        Path nowhere = folder.resolve("absent/out.npy");
        Path out = folder.resolve("out.npy");
        String endless = "--snr 1 -n 1e12";
        run("convert", map, link).failed("would overwrite the input");
        run("convert", map, folder.resolve("out.tif")).misused("end it in .mrc, .map or .npy");
        run("estimate", map, "--out", link).failed("would overwrite the input");
        run("simulate", map, endless, "--out", nowhere).failed("there is no folder");
        run("simulate", map, endless, "--out", out, "--truth", nowhere).failed("there is no folder");
        run("simulate", map, endless, "--out", out, "--truth", link).failed("would overwrite the input");
        run("simulate", map, endless, "--out", out, "--truth", folder.resolve("./out.npy"))
                .misused("its own file");
        run("simulate", map, endless, "--out", folder.resolve("out.mrc")).misused("observations are NPY");
        run("demo --method fast-mle", endless, "--out", map).failed("is a file, not a folder");
        Path truth = Files.copy(map, folder.resolve("truth.mrc"));
        run("demo --method fast-mle --map", truth, endless, "--out", folder).failed("would overwrite the input");
        assertThat(Maps.read(map)).isEqualTo(VOLUME);
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @Test
    void aConstantMapIsRefusedWhereItMatters() {
        Path flat = folder.resolve("flat.mrc");
        Maps.write(Volume.of(2, 2, 2, new float[] {7, 7, 7, 7, 7, 7, 7, 7}).withVoxelSize(1, 1, 1), flat);
        run("simulate", flat, "--snr 1 -n 5 --out", folder.resolve("a.npy")).failed("flat.mrc is constant");
        run("demo --map", flat, "--out", folder).failed("flat.mrc is constant");
        run("compare", flat, "phantom").failed("flat.mrc is constant");
        run("compare phantom", flat).failed("flat.mrc is constant");
        run("convert", flat, folder.resolve("a.npy")).succeeded();
    }
}
