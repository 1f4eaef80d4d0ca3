package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.imaging.internal.Beads;
import org.fastmra.io.Heard;
import org.fastmra.io.Star;
import org.fastmra.particles.internal.ParticleSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CryoSparcTest {
    private static final String STACK = "J3/extract/a.mrc";

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    @BeforeEach
    void extract() {
        CsFile.stack(folder.resolve(STACK));
    }

    private void assertMolecule(Path list) {
        assertThat(Beads.agreement(Projections.read(list).reconstruct().map(), Beads.map(Beads.Optics.USUAL)))
                .isGreaterThan(0.99);
        assertThat(heard.warnings).isEmpty();
    }

    private static void assertRefused(Path list, String... words) {
        assertThatThrownBy(() -> Projections.read(list).reconstruct())
                .isInstanceOf(FastmraException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource({"J9/J9_particles.cs, '', alignments3D", "exported.cs, >, alignments_class_0"})
    void aTableGivesTheMoleculeAndSoDoItsPoses(String name, String mark, String group) {
        Path list = new CsFile().blob(mark + STACK).ctf().poses(group).write(folder.resolve(name));
        assertMolecule(list);
        Path poses = folder.resolve("poses.star");
        OwnPoses.write(ParticleSet.read(list, Optional.empty()), poses);
        assertMolecule(poses);
        assertThat(Star.read(poses).table("optics").orElseThrow().size()).isEqualTo(2);
        assertThat(Star.read(poses).table("particles").orElseThrow().text(60, "rlnRandomSubset"))
                .isEqualTo("2");
    }

    @Test
    void thePassthroughFileIsJoinedByUidAndNeverOverwritten() {
        Path list = new CsFile()
                .poses("alignments3D")
                .write(
                        folder.resolve("J9/J9_particles.cs"),
                        IntStream.range(5, 120).toArray());
        assertRefused(list, "has no field blob/path", "passthrough");
        new CsFile()
                .blob("other.mrc")
                .write(
                        folder.resolve("J9/J9_passthrough_excluded.cs"),
                        IntStream.range(0, 119).toArray());
        Path passthrough = new CsFile()
                .blob(STACK)
                .ctf()
                .floats("alignments3D/pose", row -> CsFile.of(0, 0, 0))
                .write(
                        folder.resolve("J9/J9_passthrough_particles.cs"),
                        IntStream.range(0, 120).map(row -> 119 - row).toArray());
        assertMolecule(list);
        assertThatThrownBy(() -> Projections.read(list).checkOutput(passthrough))
                .isInstanceOf(FastmraException.class);
    }

    @Test
    void faultsAreNamed() throws IOException {
        Path file = folder.resolve("p.cs");
        assertRefused(new CsFile().blob(STACK).ctf().write(file), "has no alignments3D/pose");
        byte[] whole = Files.readAllBytes(file);
        assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length - 1)), "is truncated");
        String pickled = new String(whole, StandardCharsets.ISO_8859_1).replace("'|S40'", "'|O'  ");
        assertRefused(Files.writeString(file, pickled, StandardCharsets.ISO_8859_1), "pickled");
        assertRefused(Files.writeString(file, "class Program {}"), "is not a cryoSPARC table");
        assertRefused(new CsFile().blob(STACK).write(file, new int[0]), "lists no particles");
        assertRefused(new CsFile().blob("gone.mrc").write(file), "p.cs, row 0: gone.mrc", "was not found");
        assertRefused(
                new CsFile()
                        .blob(STACK)
                        .floats("ctf/df1_A", row -> CsFile.of(row == 7 ? Double.NaN : 1))
                        .write(file),
                "NaN as the ctf/df1_A of row 7");
        assertRefused(
                new CsFile()
                        .blob(STACK)
                        .floats("ctf/df1_A", row -> CsFile.of(1))
                        .write(file),
                "has no field ctf/accel_kv");
    }
}
