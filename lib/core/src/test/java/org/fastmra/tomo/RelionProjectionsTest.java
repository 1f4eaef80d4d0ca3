package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.fastmra.imaging.internal.Beads;
import org.fastmra.imaging.internal.Beads.Optics;
import org.fastmra.io.Heard;
import org.fastmra.io.Mrc;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our conventions for projections, against RELION's own programs. */
class RelionProjectionsTest {
    private static final Volume TRUTH = Beads.map(Optics.USUAL);
    private static final List<Beads.View> VIEWS = Beads.views(300, 3);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    @BeforeAll
    static void needRelion() {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "relion_project"))),
                "RELION is not installed");
    }

    private void run(String command) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command.strip().split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    private void assertRelionBuildsTheMolecule(String options) throws IOException, InterruptedException {
        run("relion_reconstruct --i poses.star --o relion.mrc " + options);
        assertThat(Beads.agreement(Mrc.read(folder.resolve("relion.mrc")), TRUTH))
                .isGreaterThan(0.97);
    }

    @ParameterizedTest
    @CsvSource({"--ctf, '', --ctf", "--ctf --ctf_phase_flip, PhaseFlipped, --ctf --ctf_phase_flipped"})
    void eachReadsWhatTheOtherWrote(String projecting, String state, String reconstructing)
            throws IOException, InterruptedException {
        Mrc.write(TRUTH, folder.resolve("truth.mrc"));
        String list = Beads.list(List.of(Optics.USUAL), VIEWS);
        Files.writeString(
                folder.resolve("views.star"),
                state.isEmpty()
                        ? list
                        : list.replace("Dimensionality\n", "Dimensionality\n_rlnCtfDataAre" + state + "\n")
                                .replace(" 0.1 2\n", " 0.1 2 1\n"));
        run("relion_project --i truth.mrc --ang views.star --o images --angpix 6 " + projecting);
        Path images = folder.resolve("images.star");
        assertThat(Beads.agreement(Projections.read(images).reconstruct().map(), TRUTH))
                .isGreaterThan(0.99);
        OwnPoses.write(ParticleSet.read(images, Optional.empty()), VIEWS, folder.resolve("poses.star"));
        assertRelionBuildsTheMolecule(reconstructing);
    }

    @Test
    void relionReadsThePosesOfACryoSparcTable() throws IOException, InterruptedException {
        CsFile.stack(folder.resolve("J3/a.mrc"));
        Path list = new CsFile().blob("J3/a.mrc").ctf().write(folder.resolve("J3/particles.cs"));
        OwnPoses.write(ParticleSet.read(list, Optional.empty()), CsFile.VIEWS, folder.resolve("poses.star"));
        assertRelionBuildsTheMolecule("--ctf");
    }

    @Test
    void relionReadsThePosesOfABareStack() throws IOException, InterruptedException {
        Path stack = Beads.stack(
                folder.resolve("classes.mrcs"),
                VIEWS.stream()
                        .map(view -> Beads.image(Optics.USUAL, view, ctf -> 1))
                        .toList());
        OwnPoses.write(ParticleSet.read(stack, Optional.empty()).withPixelSize(6), VIEWS, folder.resolve("poses.star"));
        assertRelionBuildsTheMolecule("");
    }
}
