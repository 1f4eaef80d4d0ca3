package org.fastmra.particles.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.particles.internal.Scene.table;
import static org.fastmra.particles.internal.Scene.without;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Blobs;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiltStacksTest {
    private static final int COUNT = 6;

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Scene scene;
    private Volume expected;

    @BeforeEach
    void simulate() {
        scene = new Scene(folder.resolve("project"));
        ParticleSimulator.of(Blobs.cube(12).withVoxelSize(10, 10, 10))
                .count(COUNT)
                .snr(10)
                .shifts(1)
                .tiltRange(-12, 12)
                .tiltStacks()
                .write(scene.folder());
        expected = map(in("truth.star"));
    }

    private Path in(String name) {
        return scene.folder().resolve(name);
    }

    private static Volume map(Path input) {
        return Subtomograms.read(input).reconstruct().map();
    }

    private void assertSameMap(Path input) {
        assertThat(Blobs.misfit(map(input), expected)).isLessThan(1e-4);
    }

    private Path copy(String from, String to) throws IOException {
        return scene.text(to, Files.readString(in(from)));
    }

    @Test
    void anOptimisationSetIsPairsOrALoopWhosePathsStartFromOneFolder() {
        scene.text("Polish/job/tomograms.star", "not these");
        assertSameMap(scene.text(
                "Polish/job/a.star",
                "data_\n_rlnTomoParticlesFile truth.star\n_rlnTomoTomogramsFile tomograms.star\n"
                        + "_rlnTomoTrajectoriesFile \"\"\n"));
        assertSameMap(scene.text(
                "Polish/job/b.star",
                table("", "TomoTomogramsFile TomoParticlesFile", 1, row -> "../../tomograms.star ../../truth.star")));
    }

    @Test
    void aListWithNoGeometryBesideItNeedsThatStated() throws IOException {
        Path selected = copy("truth.star", "Select/job/particles.star");
        assertThatThrownBy(() -> Scene.read(selected))
                .hasMessageContainingAll("particles.star lists 2-D tilt stacks, but no tilt geometry", "--tomograms");
        for (String name : List.of("tomograms.star", "optimisation_set.star")) {
            Volume stated = Subtomograms.read(selected, in(name)).reconstruct().map();
            assertThat(Blobs.misfit(stated, expected)).isLessThan(1e-4);
        }
    }

    @Test
    void aLinkLeadsToItsListsProject() throws IOException {
        assertSameMap(Files.createSymbolicLink(folder.resolve("link.star"), in("truth.star")));
    }

    @Test
    void theGeometryOfTheListsOwnNameComesBeforeThatOfAnotherExport() throws IOException {
        Path own = copy("tomograms.star", "truth_tomograms.star");
        assertThat(Scene.read(in("truth.star")).listing().tomograms()).hasValue(own);
        scene.text("run_optimisation_set.star", "data_\n_rlnTomoTomogramsFile truth_tomograms.star\n");
        assertThat(Scene.read(copy("truth.star", "run_data.star")).listing().tomograms())
                .hasValue(own);
    }

    @Test
    void theFilesOverruleAStaleFlagAndAChangedName() throws IOException {
        scene.edit("truth.star", "truth.star", "general", flag -> flag.with(ParticleTable.STACKS, row -> "0"));
        scene.edit("truth.star", "truth.star", "optics", group -> group.with("rlnImageDimensionality", row -> "3"));
        assertSameMap(in("truth.star"));
        assertThat(heard.warnings).singleElement().asString().contains("but its files are 2-D tilt stacks");
        for (Particle particle : Scene.read(in("truth.star")).particles()) {
            Files.move(particle.file(), in(particle.name().replace(".mrcs", ".mrc")));
        }
        assertSameMap(
                scene.text("truth.star", Files.readString(in("truth.star")).replace(".mrcs", ".mrc")));
    }

    @Test
    void joinedTomogramTablesAndUnnamedTiltTablesAreRead() throws IOException {
        String first =
                Files.readString(scene.edit("tomograms.star", "a.star", "global", all -> all.filter(i -> i < 1)));
        String rest = Files.readString(scene.edit("tomograms.star", "b.star", "global", all -> all.filter(i -> i > 0)));
        scene.text("tomograms.star", first + rest);
        String series = seriesFile();
        scene.text(series, Files.readString(in(series)).replaceFirst("data_\\S+", "data_"));
        assertSameMap(in("truth.star"));
    }

    private String seriesFile() {
        return "tilt_series/" + Scene.read(in("truth.star")).particles().get(0).tomogram() + ".star";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tomograms.star | _rlnTomoHand | _rlnOther | data_global has no column _rlnTomoHand; add it",
                "tomograms.star | (?m)^(\\w+) 300 | x$1 300 | is not in",
                "tomograms.star | tilt_series/ | gone/ | was not found, having been looked for as",
                "optimisation_set.star | ' tomograms' | ' gone' | or name the tomograms file (--tomograms)",
                "truth.star | \\[ | [1, | give the tomograms file that the particles were extracted with",
                "truth.star | \\[ | [a | which is not a list of numbers",
                "series | _rlnDefocusU | _rlnOther | has no column _rlnDefocusU; add it",
                "series | _rlnTomoYTilt | _rlnOther | has neither _rlnTomoYTilt nor _rlnTomoProjX",
                "series | data_ | data_x | has no table of tilts named data_",
                "series | (?s)^.*$ | $0$0 | has 2 tables of tilts named data_"
            })
    void refusesByName(String file, String from, String to, String message) throws IOException {
        String name = file.equals("series") ? seriesFile() : file;
        scene.text(name, Files.readString(in(name)).replaceAll(from, to));
        assertThatThrownBy(() -> Scene.read(in("truth.star"))).hasMessageContainingAll(name, message);
    }

    @Test
    void geometryOfAnotherPixelSizeIsNamedOnce() {
        scene.edit("tomograms.star", "tomograms.star", "global", all -> all.with(WarpExport.PIXEL, row -> "5"));
        Scene.read(in("truth.star"));
        assertThat(heard.warnings).singleElement().asString().contains("is 5 Å, against 10 Å in");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bothOfWarpsLayoutsGiveRelionsMap(boolean isOlder) {
        ParticleSet relion = Scene.read(in("truth.star"));
        assertThat(relion.particles()).anyMatch(one -> one.tiltStack().visible().cardinality() < relion.partsEach());
        Path export = new WarpExport(scene, relion, isOlder).write();
        assertSameMap(export);
        // A stated size moves a particle no more than it does in RELION's file.
        ParticleSet warp = Scene.read(export).withPixelSize(20);
        assertThat(warp.inVoxels(warp.particles().get(1).position().orElseThrow()))
                .containsExactly(
                        relion.particles().get(1).position().orElseThrow().inVoxels(20), within(1e-4));
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void posesOfPreorientedStacksAreReadBackFromAnotherFolder() throws IOException {
        ParticleSet plain = Scene.read(in("truth.star"));
        // RELION's matrix for a first angle of 90 degrees takes (x, y, z) to (y, -x, z).
        Rotation toOwn = Rotation.aboutAxis(0, 0, 1, Math.PI / 2);
        ParticleSet turned = Scene.read(scene.edit(
                "truth.star",
                "turned.star",
                "particles",
                rows -> without(rows, "rlnAngle")
                        .with("rlnTomoSubtomogramRot", row -> "90")
                        .with("rlnAngleTiltPrior", row -> "90")
                        .with("rlnOriginXAngst", row -> Double.toString(-rows.number(row, "rlnOriginYAngst")))
                        .with("rlnOriginYAngst", row -> rows.text(row, "rlnOriginXAngst"))));
        Path poses = Files.createDirectory(folder.resolve("elsewhere")).resolve("aligned.star");
        List<Rotation> own = plain.poses().stream().map(toOwn::times).toList();
        Scene.poses(turned, IntStream.range(0, COUNT).toArray(), own, new int[0])
                .write(poses);
        assertSameMap(poses);
        assertSameMap(poses.resolveSibling("aligned_optimisation_set.star"));
        StarTable rows = Star.read(poses).table("particles").orElseThrow();
        assertThat(rows.text(3, "rlnAngleTiltPrior")).isEqualTo(rows.text(3, "rlnAngleTilt"));
        assertThat(rows.text(3, "rlnTomoSubtomogramRot")).isEqualTo("90");
        assertThat(heard.warnings).singleElement().asString().contains("Prior columns belonged to another map's frame");
    }

    @Test
    void theSetBesideThePosesHasPathsForRelion() throws IOException {
        ParticleSet set = Scene.read(in("truth.star")).withPixelSize(11);
        Files.createDirectory(in("job"));
        Scene.poses(set, IntStream.range(0, COUNT).toArray(), set.poses(), new int[0])
                .write(in("job/a.star"));
        assertThat(in("job/a_optimisation_set.star"))
                .content()
                .contains("\njob/a.star tomograms.star\n")
                .doesNotContain(PathSearch.PROJECT_NOTE);
        assertThat(Scene.read(in("job/a.star")).pixelSize()).hasValue(11);
    }
}
