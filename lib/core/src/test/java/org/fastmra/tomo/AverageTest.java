package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.io.Heard;
import org.fastmra.io.Mrc;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Alignment;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AverageTest {
    private static final Volume SMALL = Phantom.create().resize(16);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static ParticleSimulator small() {
        return ParticleSimulator.of(SMALL).count(200).snr(0.3);
    }

    private static Alignment align(Average average, Volume truth, int bandlimit) {
        BallBasis basis = BallBasis.of(average.map().size(), bandlimit, bandlimit);
        return Alignment.of(basis.expand(average.map()), basis.expand(truth.resize(basis.size())));
    }

    private static Rotation angles(StarTable table, int row) {
        return Rotation.ofEuler(
                Math.toRadians(table.number(row, "rlnAngleRot")),
                Math.toRadians(table.number(row, "rlnAngleTilt")),
                Math.toRadians(table.number(row, "rlnAnglePsi")));
    }

    @Test
    @Tag("slow")
    void reachesItsTargetOnCmgWithTiltsOf60Degrees() {
        Path file = Path.of(System.getProperty("fastmra.root"), "../shared/maps/emd_1832.map");
        assumeTrue(Files.exists(file), "../shared/maps is absent");
        Volume truth = Mrc.read(file).resize(32);
        Path star = ParticleSimulator.of(truth).tiltRange(-60, 60).write(folder);
        assertThat(align(Subtomograms.read(star).bandlimit(12).average(), truth, 12)
                        .error())
                .isLessThan(0.11);
    }

    @Test
    void averagesShiftedInvertedParticlesInColouredNoiseFromALargerBox() {
        float[] values = Phantom.create().resize(24).values();
        for (int i = 0; i < values.length; i++) {
            values[i] *= -50;
        }
        Volume truth = Volume.of(24, 24, 24, values).withVoxelSize(4, 4, 4);
        Path star = ParticleSimulator.of(truth)
                .count(300)
                .snr(0.3)
                .tiltRange(-50, 50)
                .noiseColour(2)
                .shifts(1.5)
                .write(folder);
        Average average = Subtomograms.read(star).size(16).withHalves().average();

        // The error has no free scale here, so this also holds the units and the sign.
        Alignment alignment = align(average, truth, 6);
        assertThat(alignment.error()).isLessThan(0.13);
        assertThat(average.map().voxelSize()).containsExactly(6, 6, 6);
        assertThat(average.map().mean() / truth.mean()).isCloseTo(1, within(0.1));
        assertThat(average.resolution().orElseThrow()).isBetween(12.0, 16.0);
        assertThat(heard.warnings).isEmpty();

        average.writePoses(folder.resolve("aligned.star"));
        StarTable found =
                Star.read(folder.resolve("aligned.star")).table("particles").orElseThrow();
        StarTable known =
                Star.read(folder.resolve("truth.star")).table("particles").orElseThrow();
        long close = IntStream.range(0, 300)
                .filter(row -> alignment.rotation().times(angles(found, row)).angleTo(angles(known, row)) < 0.15)
                .count();
        assertThat(close).isGreaterThan(285);
        assertThat(found.labels())
                .containsAll(known.labels())
                .endsWith("rlnClassNumber", "rlnLogLikeliContribution", "rlnMaxValueProbDistribution");
    }

    @Test
    void emThatModelsTheWedgeBeatsEmThatIgnoresIt() throws IOException {
        Path star = small().tiltRange(-35, 35).write(folder);
        Subtomograms particles = Subtomograms.read(star);
        var em = So3.em().from(So3.auto()).iterations(5);
        Average modelled = particles.average(em, Engine.threads());
        Average ignored = particles.tiltRange(-90, 90).average(em, Engine.threads());
        assertThat(align(modelled, SMALL, 6).error()).isLessThan(0.12);
        assertThat(scaledError(ignored)).isGreaterThan(1.2 * scaledError(modelled));
        assertThat(heard.warnings).anyMatch(text -> text.contains("but the mean power spectrum shows tilts from -3"));
        assertThatThrownBy(() -> particles.average(So3.em().from(modelled.estimate()), Engine.threads()))
                .hasMessageContaining("start it at random or from an estimator");
        assertThat(particles.average(So3.fastMle(), Engine.threads()).estimate().warnings())
                .noneMatch(text -> text.contains("radial functions"));
    }

    private static double scaledError(Average average) {
        Bands found = Bands.of(align(average, SMALL, 6).aligned());
        Bands truth = Bands.of(BallBasis.of(16, 6, 6).expand(SMALL));
        return Math.sqrt(1 - Math.pow(found.correlation(truth), 2));
    }

    @ParameterizedTest
    @CsvSource({"-90, 90, none stated or found", "-45, 60, 'tilts from -45 to 60 degrees about y, found'"})
    void findsTheWedgeInThePowerSpectrum(double min, double max, String expected) throws IOException {
        small().tiltRange(min, max).write(folder);
        Files.deleteIfExists(folder.resolve("particles/wedge.mrc"));
        try (Run run = new Run("test", Engine.threads())) {
            ParticleSet set = ParticleSet.read(folder.resolve("particles"), Optional.empty());
            assertThat(Filtering.of(set, Optional.empty(), run).description()).startsWith(expected);
            assertThat(heard.warnings).singleElement().asString().contains("mean power spectrum shows");
        }
    }

    @Test
    void skipsBlankAndNanParticlesAndGivesTheSameBitsOnAnyThreads() throws IOException {
        Path star = small().write(folder);
        Mrc.write(Volume.of(16, 16, 16, new float[4096]), folder.resolve("particles/000001.mrc"));
        Path spoiled = folder.resolve("particles/000040.mrc");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(spoiled)).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(spoiled, bytes.putFloat(2000, Float.NaN).array());

        Subtomograms particles = Subtomograms.read(star).bandlimit(6);
        Average average = particles.average(So3.auto(), Engine.threads(1));
        assertThat(heard.warnings)
                .contains("Skipped 2 particles: particles/000001.mrc (blank), particles/000040.mrc (NaN or infinite"
                        + " values).");
        assertThat(average.estimate().count()).isEqualTo(198);
        assertThat(align(average, SMALL, 6).error()).isLessThan(0.1);
        assertThat(particles.average(So3.auto(), Engine.threads(3)).map()).isEqualTo(average.map());
        assertThatThrownBy(average::fsc).hasMessageContaining("withHalves()");

        average.writePoses(folder.resolve("aligned.star"));
        StarTable written =
                Star.read(folder.resolve("aligned.star")).table("particles").orElseThrow();
        assertThat(written.size()).isEqualTo(198);
        assertThat(written.text(38, "rlnImageName")).isEqualTo("particles/000041.mrc");
    }

    @Test
    void pureNoiseHasNoResolution() {
        Path star = small().snr(1e-9).tiltRange(-60, 60).write(folder);
        assertThat(Subtomograms.read(star).withHalves().average().resolution()).isEmpty();
        assertThat(heard.warnings).anyMatch(text -> text.contains("poses are too uncertain"));
    }
}
