package org.fastmra.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelionImagesTest {
    @Test
    void theyDifferFromTheSimulatorsByTheNoiseAlone(@TempDir Path folder) {
        assumeTrue(RelionImages.isInstalled(), "RELION is not installed");
        Volume map = Phantom.create().crop(96).resize(48).withVoxelSize(7, 7, 7);
        Path ours = ParticleSimulator.of(map)
                .projections()
                .count(100)
                .snr(1)
                .pickError(2)
                .empty(0.1)
                .write(folder);

        Path theirs = RelionImages.write(ours, map, 1, folder.resolve("relion"));

        assertThat(theirs).hasSameTextualContentAs(ours);
        float[] first = pixels(ours);
        float[] second = pixels(theirs);
        double squares = 0;
        for (int i = 0; i < first.length; i++) {
            squares += Math.pow(first[i] - second[i], 2);
        }
        // Two independent noises of variance 1.
        assertThat(squares / first.length).isCloseTo(2, within(0.03));
    }

    private static float[] pixels(Path list) {
        ImageStack stack = ImageStack.open(list.resolveSibling("particles/images.mrcs"));
        int length = stack.width() * stack.height();
        float[] pixels = new float[stack.count() * length];
        for (int row = 0; row < stack.count(); row++) {
            stack.read(row, pixels, row * length);
        }
        return pixels;
    }
}
