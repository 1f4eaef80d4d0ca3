package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.fastmra.io.Mrc;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From files to poses, on boxes that are masked, filtered or turned as real ones are. */
class RealBoxesTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    /** Returns the largest share of the poses that one turn of the map brings within 15° of the truth. */
    private static double shareRight(List<Rotation> found, List<Rotation> truth) {
        List<Rotation> turns = IntStream.range(0, truth.size())
                .mapToObj(i -> truth.get(i).inverse().times(found.get(i)))
                .toList();
        return turns.stream()
                .mapToDouble(turn -> turns.stream()
                        .filter(other -> other.angleTo(turn) < Math.toRadians(15))
                        .count())
                .map(count -> count / turns.size())
                .max()
                .orElseThrow();
    }

    @Test
    void posesPseudoSubtomogramsWhoseCornersAreQuiet() {
        Path input = ParticleSimulator.of(Phantom.create().resize(24))
                .count(120)
                .snr(0.05)
                .pseudoSubtomograms()
                .write(folder);
        List<Rotation> truth =
                ParticleSet.read(folder.resolve("truth.star"), Optional.empty()).poses();
        assertThat(shareRight(Subtomograms.read(input).bandlimit(6).average().poses(), truth))
                .isGreaterThan(0.9);
    }

    @Test
    void posesLowPassedParticlesThatWereThenMasked() {
        List<Rotation> truth = Rotation.random(120, 1);
        new Scene(1)
                .molecule(0.35)
                .filter(Scene.wedge(-45, 60, 35).times(Scene.ball(5.9)))
                .mask(Scene.ball(0.5))
                .write(truth, folder);
        assertThat(shareRight(Subtomograms.read(folder).bandlimit(8).average().poses(), truth))
                .isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hard", "padded"})
    void posesParticlesThatWereMaskedWithTheirMeanLeftIn(String mask) {
        List<Rotation> truth = Rotation.random(120, 1);
        new Scene(1)
                .molecule(1)
                .filter(Scene.wedge(-60, 60, 0))
                .background(30)
                .mask(Scene.window(mask))
                .write(truth, folder);
        assertThat(shareRight(Subtomograms.read(folder).bandlimit(8).average().poses(), truth))
                .isGreaterThan(0.9);
    }

    @Test
    void saysWhatBecomesOfPreorientedVolumesAndMendsTheirPriors() throws IOException {
        new Scene(2).write(Rotation.random(8, 1), folder);
        float[] ones = new float[13 * 24 * 48];
        Arrays.fill(ones, 1);
        Mrc.write(Volume.of(13, 24, 48, ones), folder.resolve("weights.mrc"));
        StringBuilder text = new StringBuilder("""
                data_optics
                loop_
                _rlnOpticsGroup
                _rlnCtfDataAreCtfPremultiplied
                _rlnImagePixelSize
                1 1 10
                data_particles
                loop_
                _rlnImageName
                _rlnCtfImage
                _rlnOpticsGroup
                _rlnTomoSubtomogramRot
                _rlnTomoSubtomogramTilt
                _rlnTomoSubtomogramPsi
                _rlnAngleTiltPrior
                """);
        for (int i = 0; i < 8; i++) {
            text.append((1000 + i) + ".mrc weights.mrc 1 " + 40 * i + " " + 20 * i + " " + 10 * i + " 90\n");
        }
        Subtomograms particles = Subtomograms.read(Files.writeString(folder.resolve("particles.star"), text))
                .size(8)
                .bandlimit(2);
        particles.tiltRange(-60, 60).average().writePoses(folder.resolve("aligned.star"));

        assertThat(heard.warnings)
                .anyMatch(notice -> notice.contains("the wedge is turned with each of them"))
                .anyMatch(notice -> notice.contains("has premultiplied particles, whose CTF volumes are not used"));
        StarTable poses =
                Star.read(folder.resolve("aligned.star")).table("particles").orElseThrow();
        assertThat(IntStream.range(0, 8))
                .allMatch(row -> poses.text(row, "rlnAngleTiltPrior").equals(poses.text(row, "rlnAngleTilt")));
    }
}
