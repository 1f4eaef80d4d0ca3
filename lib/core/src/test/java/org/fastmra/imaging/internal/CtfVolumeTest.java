package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.fastmra.volume.Volume;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CtfVolumeTest {
    private static final Path FILE = Path.of("ctf.mrc");

    @ParameterizedTest
    @CsvSource({"8, 8, 4, false, 1", "5, 8, 0, false, 1", "5, 8, 0, true, 0.5", "5, 16, 0, false, 0.5"})
    void readsEachLayout(int width, int sections, int zero, boolean isStated, double power) {
        float[] values = new float[width * 8 * sections];
        Arrays.fill(values, 1);
        for (int i = 0; i < width * 8 * 8; i++) {
            int x = i % width - zero;
            int y = (i / width % 8 - zero + 12) % 8 - 4;
            int z = (i / width / 8 - zero + 12) % 8 - 4;
            values[i] = code(x, y, z);
        }
        Frequencies k = new Frequencies(8, 3);
        Volume ctf = Volume.of(width, 8, sections, values);
        float[] filter = CtfVolume.of(ctf, FILE, 8, k, isStated).filter();
        for (int i = 0; i < k.count(); i++) {
            assertThat((double) filter[i]).isCloseTo(Math.pow(code(k.x(i), k.y(i), k.z(i)), power), within(1e-4));
        }
        assertThatThrownBy(() -> CtfVolume.of(ctf, FILE, 10, k, isStated))
                .hasMessageContainingAll("ctf.mrc", "10 x 10 x 10, 6 x 10 x 10 or 6 x 10 x 20");
    }

    private static int code(int x, int y, int z) {
        return 500 + 100 * x + 10 * y + z;
    }
}
