package org.fastmra.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPOutputStream;

/** MRC files made word by word from the specification, with nothing taken from the code under test. */
public final class MrcBytes {
    private MrcBytes() {}

    /** Returns a little-endian file of floats, with voxels of 2 Å, whose values count up from 0. */
    public static ByteBuffer counting(int nx, int ny, int nz) {
        return of(nx, ny, nz, 2, ByteOrder.LITTLE_ENDIAN, index -> index);
    }

    /** For mode 12, {@code value} gives the bits of the half float. */
    public static ByteBuffer of(int nx, int ny, int nz, int mode, ByteOrder order, IntToDoubleFunction value) {
        int width = mode == 0 ? 1 : mode == 2 ? 4 : 2;
        ByteBuffer file = ByteBuffer.allocate(1024 + nx * ny * nz * width).order(order);
        file.putInt(nx).putInt(ny).putInt(nz).putInt(mode);
        file.putInt(0).putInt(0).putInt(0).putInt(nx).putInt(ny).putInt(nz);
        file.putFloat(2f * nx).putFloat(2f * ny).putFloat(2f * nz);
        file.putFloat(90).putFloat(90).putFloat(90).putInt(1).putInt(2).putInt(3);
        file.put(208, new byte[] {'M', 'A', 'P', ' ', 0x44, 0x44}).position(1024);
        for (int i = 0; i < nx * ny * nz; i++) {
            switch (width) {
                case 1 -> file.put((byte) (int) value.applyAsDouble(i));
                case 2 -> file.putShort((short) (int) value.applyAsDouble(i));
                default -> file.putFloat((float) value.applyAsDouble(i));
            }
        }
        return file;
    }

    public static byte[] gzip(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    public static Path save(Path file, byte[] content) {
        try {
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
