package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Beads;
import org.fastmra.imaging.internal.Beads.Optics;
import org.fastmra.imaging.internal.Beads.View;
import org.fastmra.io.Heard;
import org.fastmra.io.MrcBytes;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A list of projections was read rightly if its images add up to the molecule. */
class ProjectionInputTest {
    private static final List<View> VIEWS = Beads.views(120, 1);
    private static final Optics USUAL = Optics.USUAL;
    private static final String LIST = Beads.list(List.of(USUAL), VIEWS);
    private static final List<double[]> IMAGES = images(USUAL, ctf -> ctf);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static List<double[]> images(Optics optics, DoubleUnaryOperator ofCtf) {
        return VIEWS.stream().map(view -> Beads.image(optics, view, ofCtf)).toList();
    }

    private Path text(String name, String content) {
        return Beads.save(folder.resolve(name), content.getBytes(StandardCharsets.UTF_8));
    }

    private Path usual(String list) {
        Beads.stack(folder.resolve("1.mrcs"), IMAGES);
        return text("p.star", list);
    }

    private static void assertMolecule(Path list, Optics optics) {
        Volume map = Particles.read(list).reconstruct().map();
        Volume truth = Beads.map(optics);
        assertThat(Beads.agreement(map, truth)).isGreaterThan(0.99);
        assertThat(map.max() / truth.max()).isCloseTo(1, within(0.05));
        assertThat(map.voxelSize()[0]).isCloseTo(optics.pixel(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 33})
    void anglesShiftsAndEveryTermOfTheCtfAreUsed(int box) {
        Optics optics = new Optics(box, 6, 200, 50);
        Beads.stack(folder.resolve("1.mrcs"), images(optics, ctf -> ctf));
        assertMolecule(text("p.star", Beads.list(List.of(optics), VIEWS)), optics);
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void relion30HasItsOpticsInTheRowsAndItsOriginsInPixels() {
        String columns = "ImageName Voltage SphericalAberration AmplitudeContrast Magnification DetectorPixelSize ";
        String rows = IntStream.range(0, VIEWS.size())
                .mapToObj(i ->
                        (i + 1) + "@1.mrcs 300 2.7 0.1 25000 15 " + VIEWS.get(i).text(6) + "\n")
                .collect(Collectors.joining());
        assertMolecule(usual(Beads.header("", columns + View.COLUMNS.replace("Angst", "")) + rows), USUAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PhaseFlipped", "CtfPremultiplied", "CtfCorrected"})
    void whatWasDoneAboutTheCtfIsNotDoneAgain(String state) {
        Beads.stack(folder.resolve("1.mrcs"), images(USUAL, ctf -> switch (state) {
            case "PhaseFlipped" -> Math.abs(ctf);
            case "CtfPremultiplied" -> ctf * ctf;
            default -> 1;
        }));
        String list = LIST.replace("Dimensionality\n", "Dimensionality\n_rlnCtfDataAre" + state + "\n")
                .replace(" 0.1 2\n", " 0.1 2 1\n");
        assertMolecule(text("p.star", list), USUAL);
    }

    @Test
    void noDefocusMeansNoCtf() {
        Beads.stack(folder.resolve("1.mrcs"), images(USUAL, ctf -> 1));
        assertMolecule(text("p.star", LIST.replace("_rlnDefocus", "_old")), USUAL);
        assertThat(heard.warnings).singleElement().asString().contains("gives no defocus", "class averages");
    }

    /** The first group has one image, so the map is the second's. */
    @ParameterizedTest
    @CsvSource({"48, 4", "48, 5.3", "40, 6", "27, 6.2", "30, 6.8"})
    void aGroupOfAnotherBoxOrPixelSizeIsPutOnTheFirstOnesGrid(int box, double pixel) {
        Optics other = new Optics(box, pixel, 120, 0.01);
        Beads.stack(folder.resolve("2.mrcs"), images(other, ctf -> ctf));
        Path list = usual(Beads.list(List.of(USUAL, other), VIEWS).replaceAll("(?m)^(?!1@)\\d+@1\\.mrcs.*\n", ""));
        assertThat(Beads.agreement(Particles.read(list).reconstruct().map(), Beads.map(USUAL)))
                .isGreaterThan(0.98);
        assertThat(Particles.read(list).get(1).voxelSize()[0]).isCloseTo(pixel, within(1e-3));

        ParticleSet stated = ParticleSet.read(list, Optional.empty()).withPixelSize(12);
        OwnPoses.write(stated, folder.resolve("poses.star"));
        StarTable optics =
                Star.read(folder.resolve("poses.star")).table("optics").orElseThrow();
        assertThat(optics.number(1, "rlnImagePixelSize")).isCloseTo(2 * pixel, within(2e-3));
    }

    @Test
    void halfFloatsAreRead() {
        Beads.save(
                folder.resolve("1.mrcs"),
                MrcBytes.of(32, 32, IMAGES.size(), 12, ByteOrder.LITTLE_ENDIAN, i -> {
                            // Raised above zero, so that all are normal numbers of one sign.
                            int bits = Float.floatToIntBits((float) (16 + IMAGES.get(i / 1024)[i % 1024]));
                            return (bits + 0x1000 >> 13) - (112 << 10);
                        })
                        .array());
        assertMolecule(text("p.star", LIST), USUAL);
    }

    @ParameterizedTest
    @CsvSource({
        "Refine3D/job009/run_data.star, Extract/job007/Movies/1.mrcs, Extract/job007/Movies/1.mrcs, 0",
        "p.star, J7/1.mrc:mrcs, J7/1.mrc, 0",
        "p.star, Extract/job007/Movies/1.mrcs, Movies/1.mrcs, 1",
        "data/p.star, /no/such/project/1.mrcs, data/1.mrcs, 1"
    })
    void stacksAreFoundWhereProjectsAndArchivesHaveThem(String list, String name, String stack, int notices)
            throws IOException {
        Beads.stack(folder.resolve(stack), IMAGES);
        Path file = text(list, LIST.replace("@1.mrcs", "@" + name));
        assertMolecule(file, USUAL);
        assertThat(heard.warnings).hasSize(notices).allMatch(notice -> notice.contains("is read in its place"));
        Path poses = Files.createDirectory(folder.resolve("elsewhere")).resolve("poses.star");
        OwnPoses.write(ParticleSet.read(file, Optional.empty()), poses);
        assertMolecule(poses, USUAL);
        assertThat(Files.readString(poses)).doesNotContain("OriginZ");
    }

    @Test
    void eachImageMayHaveAFileOfItsOwn() {
        IntStream.range(0, IMAGES.size())
                .forEach(i -> Beads.stack(folder.resolve((i + 1) + ".mrc"), IMAGES.subList(i, i + 1)));
        assertMolecule(text("p.star", LIST.replace("@1.mrcs", ".mrc")), USUAL);
    }

    @Test
    void unusableImagesAreSkippedAndNamed() {
        List<double[]> images = new ArrayList<>(IMAGES);
        images.set(0, new double[1024]);
        images.set(1, IMAGES.get(1).clone());
        images.get(1)[77] = Double.NaN;
        Beads.stack(folder.resolve("1.mrcs"), images);
        Path list = text("p.star", LIST.replace("\n3@1.mrcs", "\n3@gone.mrcs"));
        assertMolecule(list, USUAL);
        assertThat(Particles.read(list).reconstruct().skipped())
                .containsExactly(
                        "1@1.mrcs (blank)",
                        "2@1.mrcs (NaN or infinite values)",
                        "3@gone.mrcs (its stack was not found)");
    }

    @Test
    void theHalvesAreThoseOfTheList() {
        List<double[]> images = new ArrayList<>(IMAGES);
        IntStream.range(9, 99)
                .forEach(i -> images.set(
                        i, Arrays.stream(IMAGES.get(i)).map(value -> -value).toArray()));
        Beads.stack(folder.resolve("1.mrcs"), images);
        String list = LIST.replace("_rlnImageName\n", "_rlnRandomSubset\n_rlnImageName\n")
                .replaceAll("(?m)^\\d\\d@", "2 $0")
                .replaceAll("(?m)^\\d+@", "1 $0");
        List<Volume> halves =
                Particles.read(text("p.star", list)).withHalves().reconstruct().halfMaps();
        assertThat(Fsc.of(halves.get(0), Beads.map(USUAL)).values()[3]).isGreaterThan(0.95);
        assertThat(Fsc.of(halves.get(1), Beads.map(USUAL)).values()[3]).isLessThan(-0.95);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "@1.mrcs | @gone.mrcs | gone.mrcs was not found, having been looked for",
                "120@1.mrcs | 121@1.mrcs | 121@1.mrcs is not in its stack, whose images count from 1 to 120",
                "120@1.mrcs | 0@1.mrcs | 0@1.mrcs is not in its stack",
                "120@1.mrcs | 1@small.mrcs | 1@small.mrcs has 8 x 8 pixels, where 32 x 32 are expected",
                "11(.)@1.mrcs | 1@job$1/1.mrcs | could be either",
                "_rlnVoltage | _old | there is a defocus but no _rlnVoltage",
                "300.0 2.7 | 300000 2.7 | give 1 to 10000 kV",
                "2.7 0.1 | 2.7 10 | _rlnAmplitudeContrast is 10; give 0 to 1",
                "_rlnImagePixelSize | _old | has CTFs in Å, but no pixel size is known"
            })
    void faultsAreNamed(String pattern, String replacement, String message) {
        Beads.stack(folder.resolve("small.mrcs"), List.of(new double[64]));
        Path list = usual(LIST.replaceAll(pattern, replacement));
        assertThatThrownBy(() -> Particles.read(list).reconstruct())
                .isInstanceOf(FastmraException.class)
                .hasMessageContaining(message);
    }

    @Test
    void eachKindSaysWhichClassReadsIt() {
        Path list = usual(LIST);
        assertThat(Particles.read(list)).hasToString("120 projections of 32 x 32 pixels of 6 Å");
        assertThatThrownBy(() -> Subtomograms.read(list)).hasMessageContaining("use Projections.read");
        Path volumes = ParticleSimulator.of(Beads.map(USUAL)).count(2).write(folder.resolve("volumes"));
        assertThatThrownBy(() -> Projections.read(volumes)).hasMessageContaining("use Subtomograms.read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classes.mrcs", "classes.mrc"})
    void aBareStackIsClassAverages(String name) {
        Path stack = Beads.stack(folder.resolve(name), images(USUAL, ctf -> 1));
        ParticleSet set = ParticleSet.read(stack, Optional.empty()).withPixelSize(6);
        assertThat(usable(set)).isEqualTo(120);
        assertThat(heard.warnings).singleElement().asString().contains("class averages, with no CTF");
        OwnPoses.write(set, VIEWS, folder.resolve("poses.star"));
        assertMolecule(folder.resolve("poses.star"), USUAL);
    }

    private static int usable(ParticleSet set) {
        try (Run run = new Run("test", Engine.threads());
                Reading reading = Reading.of(set, 24, Optional.empty(), false, run)) {
            assertThat(reading.stock().precision()).hasSizeGreaterThan(9);
            assertThat(Arrays.stream(reading.stock().precision()))
                    .allMatch(value -> value > 0 && Double.isFinite(value));
            return reading.intake().usable().length;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "relion31.star, 5, 256, 2.806",
        "sample_particles_relion30.star, 17, 200, 1.338",
        "sample_particles_relion31.star, 17, 200, 1.4",
        "empiar_10076_7.cs, 7, 320, 1.31",
        "empiar_10076_7.mrc, 7, 320, 0",
        "sample.mrcs, 17, 200, 0"
    })
    void realFilesAreRead(String name, int count, int box, double pixel) {
        Path file = Path.of(System.getProperty("fastmra.root"), "../shared/particles/single", name);
        assumeTrue(Files.exists(file), "../shared/particles is absent");
        ParticleSet set = ParticleSet.read(file, Optional.empty());
        assertThat(set.box()).isEqualTo(box);
        assertThat(set.pixelSize().orElse(0)).isCloseTo(pixel, within(1e-3));
        assertThat(set.hasCtfs()).isEqualTo(pixel > 0);
        assertThat(usable(set)).isEqualTo(count);
    }
}
