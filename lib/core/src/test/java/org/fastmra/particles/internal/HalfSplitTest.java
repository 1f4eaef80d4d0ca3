package org.fastmra.particles.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.io.Mrc;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfSplitTest {
    @TempDir
    Path folder;

    /** The box has 16 voxels of 10 Å, so picks within 2 voxels are one molecule. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0, 1", "1, 8, 0, 2", "8, 8, 0, 1", "8, 64, 0, 2", "1, 4, 40, 1", "1, 4, -40, 2"})
    void picksOfOneMoleculeShareAHalf(int binning, int apart, int origin, int half) throws IOException {
        Mrc.write(Phantom.create().resize(16).withVoxelSize(10, 10, 10), folder.resolve("a.mrc"));
        String text = """
                data_optics
                loop_
                _rlnOpticsGroup
                _rlnImagePixelSize
                _rlnTomoSubtomogramBinning
                1 10 %d
                data_particles
                loop_
                _rlnImageName
                _rlnOpticsGroup
                _rlnTomoName
                _rlnCoordinateX
                _rlnOriginXAngst
                a.mrc 1 TS_1 500 0
                a.mrc 1 TS_1 %d %d
                a.mrc 1 TS_1 900 0
                """.formatted(binning, 500 + apart, origin);
        ParticleSet set = ParticleSet.read(Files.writeString(folder.resolve("in.star"), text), Optional.empty());
        HalfSplit split = new HalfSplit(set);
        assertThat(split.next(set.particles().get(0), 1)).isEqualTo(1);
        assertThat(split.next(set.particles().get(1), 2)).isEqualTo(half);
    }
}
