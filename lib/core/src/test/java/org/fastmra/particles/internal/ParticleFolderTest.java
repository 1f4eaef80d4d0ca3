package org.fastmra.particles.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.fastmra.io.Heard;
import org.fastmra.tomo.Subtomograms;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParticleFolderTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Scene scene;

    @BeforeEach
    void setScene() {
        scene = new Scene(folder);
    }

    private List<String> listed(String names) {
        for (String name : names.split(" ")) {
            scene.save(name, new byte[0]);
        }
        return ParticleFolder.list(folder).stream()
                .map(file -> file.getFileName().toString())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "p1.mrc p2.mrc p3.mrc, mask.mrc out.mrc emd_1234.map, not named like its particles",
        "1.mrc 2.mrc, average.mrc x_half1_class001_unfil.mrc x_half2_class001_unfil.mrc, not named like",
        "p1.mrc p2.mrc, run_it001_class001.mrc run_it002_class001.mrc run_it003_class001.mrc, not named like",
        "class2_p1.mrc class2_p2.mrc class2_p3.mrc, map.mrc, not named like",
        "t_avg_1.mrc t_avg_2.mrc t_avg_3.mrc, template.mrc reference.mrc, not named like",
        "ctf_corrected_1.mrc ctf_corrected_2.mrc ctf_corrected_3.mrc, average.mrc, not named like",
        "particle_1.em particle_2.em particle_3.em, template.em, not named like",
        "p1.mrc p2.mrc p3.mrc, p1.em p2.em p3.em, named like copies",
        "p1.mrc p2.mrc p3.mrc, p1_lp20.mrc p2_lp20.mrc p3_lp20.mrc, named like copies",
        "TS_1_p1.mrc TS_1_p2.mrc TS_1_p3.mrc, TS_1.mrc, not named like"
    })
    void otherMapsAreLeftOutByName(String particles, String others, String reason) {
        assertThat(listed(particles + " " + others)).containsExactly(particles.split(" "));
        assertThat(heard.warnings).singleElement().asString().contains(reason).contains(others.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "avg_1.mrc avg_2.mrc avg_3.mrc",
        "Position_1_001.mrc Position_1_002.mrc Position_1_003.mrc Position_1_2_001.mrc"
    })
    void oneSeriesIsTakenWithNoNotice(String names) {
        assertThat(listed(names)).containsExactly(names.split(" "));
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void aTomogramOfOneParticleIsKeptAndTheSeriesAreNamed() {
        assertThat(listed("tomo_a_1.mrc tomo_a_2.mrc tomo_a_3.mrc tomo_b_1.mrc"))
                .hasSize(4);
        assertThat(heard.warnings)
                .singleElement()
                .asString()
                .contains("named in 2 ways", "3 like tomo_a_1.mrc, 1 like tomo_b_1.mrc");
    }

    @Test
    void emFilesAreParticlesWhosePixelSizeCanBeStated() {
        for (int i = 0; i < 3; i++) {
            ByteBuffer file = ByteBuffer.allocate(512 + 4 * 512).order(ByteOrder.LITTLE_ENDIAN);
            file.put(new byte[] {6, 0, 0, 5}).putInt(8).putInt(8).putInt(8).putFloat(512 + 4 * (1 + 8 * 2), i + 1);
            scene.save("particle_" + i + ".em", file.array());
        }
        assertThat(Subtomograms.read(folder).get(2).get(1, 2, 0)).isEqualTo(3);
        ParticleSet set = Scene.read(folder);
        set.withPixelSize(3).checkPixelSize(heard::warn);
        assertThat(heard.warnings).isEmpty();
        set.checkPixelSize(heard::warn);
        assertThat(heard.warnings).singleElement().asString().contains("particle_0.em has no usable voxel size");
    }
}
