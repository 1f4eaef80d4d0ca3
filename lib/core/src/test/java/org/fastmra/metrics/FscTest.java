package org.fastmra.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fastmra.volume.Blobs;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;

class FscTest {
    private static Fsc ofShift(int size) {
        Volume shifted = Blobs.cube(size, p -> new double[] {p[0] - 1, p[1], p[2]});
        return Fsc.of(Blobs.cube(size), shifted.withVoxelSize(2, 2, 2));
    }

    /** The expected values are those of {@code fsc} in mra_numpy.py. */
    @Test
    void agreesWithNumPyOnOddAndEvenGrids() {
        double[] odd = {0.98371, 0.95537, 0.86317, 0.76248, 0.65434, 0.56153, 0.44612, 0.31232, 0.15336, 0.09123};
        double[] even = {0.98242, 0.95008, 0.83983, 0.74454, 0.62604, 0.53955, 0.39925, 0.25219, 0.13363, 0.05911};
        assertThat(ofShift(21).values()).containsExactly(odd, within(1e-4));
        assertThat(ofShift(20).values()).containsExactly(even, within(1e-4));
    }

    @Test
    void interpolatesTheFirstCrossing() {
        Fsc fsc = ofShift(20);
        assertThat(fsc.resolution(0.5)).isCloseTo(40 / (6 + 0.03955 / 0.1403), within(1e-3));
        assertThat(fsc.isLimitedByNyquist(0.5)).isFalse();
        assertThat(fsc.resolution(0.99)).isEqualTo(40);
        assertThat(fsc.frequencies()).startsWith(0.025).endsWith(0.25);
    }

    @Test
    void aCurveThatNeverCrossesIsLimitedByNyquist() {
        Fsc fsc = Fsc.of(Blobs.cube(12), Blobs.cube(12));
        assertThat(fsc.hasVoxelSize()).isFalse();
        assertThat(fsc.toString()).contains("2 voxels at 0.5 (limited by Nyquist)");
    }

    @Test
    void anEmptyVolumeCorrelatesWithNothing() {
        assertThat(Fsc.of(Blobs.cube(4), Volume.of(4, 4, 4, new float[64])).values())
                .containsExactly(0, 0);
    }

    @Test
    void refusesGridsThatDiffer() {
        Volume fine = Blobs.cube(8).withVoxelSize(1, 1, 1);
        assertThatThrownBy(() -> Fsc.of(fine, Blobs.cube(9))).hasMessageContaining("8 and 9 voxels an axis");
        assertThatThrownBy(() -> Fsc.of(fine, fine.withVoxelSize(2, 2, 2))).hasMessageContaining("1 and 2 Å");
        assertThatThrownBy(() -> Fsc.of(fine, fine).resolution(1.5)).hasMessageContaining("threshold is 1.5");
    }
}
