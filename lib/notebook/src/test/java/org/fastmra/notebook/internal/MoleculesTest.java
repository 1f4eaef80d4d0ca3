package org.fastmra.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fastmra.FastmraException;
import org.fastmra.io.Maps;
import org.fastmra.notebook.Fixtures;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MoleculesTest {
    private static Volume cube(float mark) {
        return Volume.of(2, 2, 2, new float[] {mark, 0, 0, 0, 0, 0, 0, 0}).withVoxelSize(1, 1, 1);
    }

    private static Volume offline(String accession) {
        throw new FastmraException("no " + accession);
    }

    private static List<Volume> all(Molecules molecules) {
        return Molecules.accessions().stream().map(molecules::get).toList();
    }

    @Test
    void nothingButTheDepositedMapPassesAsThePapers(@TempDir Path folder) throws IOException {
        Maps.write(cube(1), folder.resolve("trpv1_emd8117_lowpass.mrc"));
        Maps.write(cube(2), folder.resolve("EMD-2660-sharpened.mrc"));
        Maps.write(cube(3), folder.resolve("emd_81170.mrc"));
        Files.writeString(folder.resolve("README.md"), "not a map");
        var molecules = new Molecules(Optional.of(folder), id -> id.equals("EMD-22116") ? cube(4) : offline(id));
        try (var seen = new Fixtures.Recorder()) {
            List<Volume> volumes = all(molecules);
            assertThat(volumes)
                    .extracting(Volume::name)
                    .containsExactly(
                            "TRPV1 (low-passed copy of EMD-8117)",
                            "80S ribosome (unverified copy of EMD-2660)",
                            "emd_81170.mrc (stand-in for EMD-9718)",
                            "Phantom 4 (stand-in for EMD-3682)",
                            "MlaFEDB (EMD-22116)");
            assertThat(volumes.subList(0, 3)).extracting(Volume::max).containsExactly(1.0, 2.0, 3.0);
            assertThat(seen.warnings).hasSize(4).noneMatch(warning -> warning.contains(folder.toString()));
        }
    }

    @Test
    void aBrokenFileOrFolderIsReportedAndNotReplaced(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("emd_8117.map"), "<html>");
        var molecules = new Molecules(Optional.of(folder), MoleculesTest::offline);
        assertThatThrownBy(() -> molecules.get("emd-8117")).hasMessage("no EMD-8117");
        assertThatThrownBy(() -> molecules.get("EMD-1")).hasMessageContaining("not one of the paper's maps");
        assertThatThrownBy(() -> new Molecules(Optional.of(folder.resolve("none")), MoleculesTest::offline))
                .hasMessageContaining("not a readable folder");
    }

    @Test
    void thePublicMapsFillAllFiveRows() {
        Path maps = Path.of(System.getProperty("fastmra.root"), "../shared/maps");
        assumeTrue(Files.isDirectory(maps), "../shared/maps is absent");
        assertThat(all(new Molecules(Optional.of(maps), MoleculesTest::offline)))
                .extracting(Volume::name)
                .containsExactly(
                        "TRPV1 (low-passed copy of EMD-8117)",
                        "80S ribosome (low-passed copy of EMD-2660)",
                        "β-galactosidase (stand-in for EMD-9718)",
                        "CMG helicase (stand-in for EMD-3682)",
                        "GroEL (stand-in for EMD-22116)");
    }
}
