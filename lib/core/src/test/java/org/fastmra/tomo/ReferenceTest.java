package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.io.Heard;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ReferenceTest {
    private static final int BOX = 16;
    private static final BallBasis BASIS = BallBasis.of(BOX, 6, 6);
    private static final Volume TRUTH = Phantom.create("C1", 4).resize(BOX).withVoxelSize(10, 10, 10);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Subtomograms particles(double snr) {
        return Subtomograms.read(ParticleSimulator.of(TRUTH)
                .count(150)
                .snr(snr)
                .tiltRange(-60, 60)
                .write(folder));
    }

    /** The molecule as another program has it: finer, in a wider box, inverted, in other units and on a background. */
    private static Volume foreign() {
        Volume fine = TRUTH.resize(32);
        float[] values = new float[44 * 44 * 44];
        Arrays.fill(values, 300);
        for (int i = 0; i < 32 * 32 * 32; i++) {
            int[] at = {i % 32, i / 32 % 32, i / 32 / 32};
            values[((at[2] + 6) * 44 + at[1] + 6) * 44 + at[0] + 6] -= 1000 * fine.get(at[0], at[1], at[2]);
        }
        return Volume.of(44, 44, 44, values).withVoxelSize(5, 5, 5);
    }

    /** With no alignment, so that it holds the orientation, the units and the sign. */
    private static double error(Average average) {
        Bands truth = Bands.of(BASIS.expand(TRUTH));
        return Math.sqrt(
                Bands.of(BASIS.expand(average.map())).minus(truth).anisotropicEnergy() / truth.anisotropicEnergy());
    }

    @Test
    void aForeignMapStartsAutoAndEmAndGivesTheOrientation() {
        Subtomograms particles = particles(0.3).from(foreign(), 50);
        assertThat(error(particles.average())).isLessThan(0.15);
        assertThat(error(particles.average(So3.em().iterations(4), Engine.threads())))
                .isLessThan(0.2);
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void aReferenceOfTheWrongHandIsNoticed() {
        Average average = particles(0.3)
                .from(BASIS.synthesize(BASIS.expand(TRUTH).mirror()))
                .average();
        assertThat(error(average)).isLessThan(0.15);
        assertThat(heard.warnings).singleElement().asString().contains("mirror image of the reference");
    }

    @Test
    void theLowPassKeepsTheCoarseShellsAndErasesTheFine() {
        ParticleSet set = ParticleSet.read(ParticleSimulator.of(TRUTH).count(2).write(folder), Optional.empty());

        Function<Double, Spectrum> at =
                lowpass -> Spectrum.of(new Reference(TRUTH, OptionalDouble.of(lowpass)).onGrid(set, BOX));
        Spectrum whole = at.apply(0.0);
        Spectrum filtered = at.apply(40.0);
        assertThat(power(filtered, 2) / power(whole, 2)).isBetween(0.95, 1.05);
        assertThat(power(filtered, 4) / power(whole, 4)).isBetween(0.15, 0.4);
        assertThat(power(filtered, 6) / power(whole, 6)).isLessThan(0.05);
    }

    private static double power(Spectrum spectrum, int k) {
        return IntStream.range(0, 8)
                .mapToDouble(parity ->
                        Math.pow(spectrum.get(k, 0, 0, parity), 2) + Math.pow(spectrum.get(0, k, 0, parity), 2))
                .sum();
    }

    @Test
    void aReferenceIsNotFoundInNoise() {
        assertThat(particles(1e-9).from(TRUTH, 0).withHalves().average().resolution())
                .isEmpty();
    }

    @Test
    void whatCannotServeIsRefused() {
        Subtomograms particles = particles(0.3);
        assertThatThrownBy(() -> particles.from(TRUTH.withVoxelSize(1, 1, 1)).average())
                .hasMessageContaining("is 16 Å across, but the particles' box is 160 Å");
        assertThatThrownBy(() -> particles.from(TRUTH, 100).average()).hasMessageContaining("use 80 or less");
        assertThatThrownBy(() -> particles.from(TRUTH, -1)).hasMessageContaining("or 0 for none");
        assertThatThrownBy(() -> particles.from(TRUTH).average(So3.fastMle(), Engine.threads()))
                .hasMessage("The method fast-mle cannot start from a reference; use auto or em.");
    }
}
