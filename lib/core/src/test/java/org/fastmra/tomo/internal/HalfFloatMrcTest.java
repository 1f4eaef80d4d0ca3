package org.fastmra.tomo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastmra.io.internal.map.ImageStack;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfFloatMrcTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0000",
        "1, 3c00",
        "-2, c000",
        "65504, 7bff",
        "0x1p-14, 0400",
        "0x1p-24, 0001",
        "0x1p-26, 0000",
        "0x1.002p0, 3c00",
        "0x1.006p0, 3c02",
        "0x1.fffp0, 4000"
    })
    void roundsToTheNearestHalfFloat(float value, String bits) {
        assertThat(HalfFloatMrc.half(value)).isEqualTo((short) Integer.parseInt(bits, 16));
    }

    @ParameterizedTest
    @CsvSource({"1, 12", "1e5, 2", "1e-7, 2"})
    void keepsValuesInAnyUnits(float unit, int mode, @TempDir Path folder) throws IOException {
        float[] values = new float[4 * 4 * 3];
        for (int i = 0; i < values.length; i++) {
            values[i] = unit * (i - 20.3f);
        }
        Path file = folder.resolve("stack.mrcs");
        HalfFloatMrc.write(file, values, 4, 4, 2.5);

        ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(header.getInt(12)).as("mode").isEqualTo(mode);
        assertThat(header.getInt(36)).as("mz").isEqualTo(3);
        assertThat(header.getInt(88)).as("ispg").isZero();
        ImageStack stack = ImageStack.open(file);
        assertThat(stack.pixelSize()).hasValue(2.5);
        float[] last = new float[16];
        stack.read(2, last, 0);
        assertThat(last[15]).isCloseTo(values[47], withinPercentage(0.05));
        assertThat(header.getFloat(80)).as("dmax").isEqualTo(last[15]);
    }
}
