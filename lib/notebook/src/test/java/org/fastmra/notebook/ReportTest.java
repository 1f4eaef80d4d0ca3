package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static long inked(BufferedImage image, int rgb) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .filter(pixel -> (pixel & 0xffffff) == rgb)
                .count();
    }

    @Test
    void anAverageDrawsEachClassInItsOwnInk(@TempDir Path folder) throws IOException {
        Subtomograms particles =
                Subtomograms.read(ParticleSimulator.of(Phantom.create().resize(12))
                        .count(48)
                        .snr(2)
                        .mixedWith(Phantom.create("C1", 2).resize(12), 0.4)
                        .tiltRange(-60, 60)
                        .write(folder));
        Average average = particles.classes(2).average();

        Figure one = Notebook.figure(particles.maxShift(0).average());
        Figure two = Notebook.figure(average);

        assertThat(inked(one.image(), 0xe69f00)).isZero();
        assertThat(inked(two.image(), 0xe69f00)).isPositive();
        assertThat(Displays.render(average)).isPresent();
        assertThat(Files.readString(two.save(folder.resolve("report.svg"))))
                .contains("Class 2: ", "Views of class 1", "Shifts that were found", "Scores", "ask for half sets");
    }
}
