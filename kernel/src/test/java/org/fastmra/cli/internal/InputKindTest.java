package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastmra.cli.internal.Outcome.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What estimate takes an array for. */
class InputKindTest {
    @TempDir
    Path folder;

    private Outcome estimate(String name, int rows, int columns) throws IOException {
        byte[] header = ("{'descr': '<f4', 'fortran_order': False, 'shape': (20, " + rows + ", " + columns + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(10 + header.length + 80 * rows * columns)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
                .putShort((short) header.length)
                .put(header);
        Random random = new Random(1);
        while (file.hasRemaining()) {
            file.putFloat((float) random.nextGaussian());
        }
        Path input = Files.write(folder.resolve(name), file.array());
        return run("estimate", input, "--bandlimit 1 --radial 3 --method em --out", folder.resolve("x.npy"));
    }

    @Test
    void imagesWhoseSideIsASquareNumberAreNotTakenForCoefficientsInSilence() throws IOException {
        assertThat(estimate("a.npy", 64, 64).succeeded().err())
                .contains("a.npy could be 20 2-D images of 64 x 64 pixels", "coefficients of bandlimit 7");
        assertThat(estimate("b.npy", 64, 8).succeeded().err()).doesNotContain("2-D images");
    }

    @Test
    void otherImagesAreRefusedAsImages() throws IOException {
        estimate("a.npy", 48, 48).failed("probably 20 2-D images of 48 x 48 pixels");
    }

    @Test
    void aCryoSparcTableIsRefusedAsAListThoughItIsAnArray() throws IOException {
        estimate("a.cs", 4, 3).failed("that is no table of named fields");
    }
}
