package org.fastmra.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.Consumer;
import org.fastmra.internal.Checks;
import org.fastmra.volume.internal.Voxels;

/** The numbers that follow a header: {@code count} of them from byte {@code offset} of the content on. */
public record Payload(InputFile file, long offset, NumberType type, ByteOrder order, long count) {
    private static final int BLOCK = 1 << 15;

    /** Takes the numbers in stored order. */
    @FunctionalInterface
    public interface Visitor {
        /** The buffer holds {@code length} numbers, the first of which has index {@code first} in the payload. */
        void visit(long first, ByteBuffer numbers, int length);
    }

    /** Returns the voxels of a grid, if the file is long enough for them. Bytes after them are a quirk. */
    public static Payload locate(
            InputFile file, long offset, NumberType type, ByteOrder order, int[] size, Consumer<String> quirks) {
        double count = (double) size[0] * size[1] * size[2];
        long spare = file.require(Voxels.describe(size) + " voxels of " + type, (double) offset + count * type.bytes());
        if (spare > 0) {
            quirks.accept(String.format(
                    Locale.ROOT, "%s has %,d bytes after its last voxel, which are ignored.", file.path(), spare));
        }
        return new Payload(file, offset, type, order, (long) count);
    }

    /** Streams every number past the visitor, in bounded memory. */
    public void scan(Visitor visitor) {
        byte[] block = new byte[(int) Math.min(BLOCK, count) * type.bytes()];
        ByteBuffer numbers = ByteBuffer.wrap(block).order(order);
        try (InputStream in = file.open(offset)) {
            for (long first = 0; first < count; first += BLOCK) {
                Checks.notInterrupted();
                int length = (int) Math.min(BLOCK, count - first);
                if (in.readNBytes(block, 0, length * type.bytes()) < length * type.bytes()) {
                    throw new EOFException();
                }
                visitor.visit(first, numbers, length);
            }
            file.finish(in);
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    /** Returns {@code length} of these numbers, from index {@code first} on. */
    public Payload part(long first, long length) {
        return new Payload(file, offset + first * type.bytes(), type, order, length);
    }

    /** Returns the same numbers without the file's header in memory, for callers that keep very many files. */
    public Payload withoutHead() {
        return new Payload(file.withoutHead(), offset, type, order, count);
    }

    /** Copies every number, as a float, to {@code values} from {@code start} on. */
    public void read(float[] values, int start) {
        scan((first, numbers, length) -> type.get(numbers, 0, values, start + (int) first, length));
    }

    /** Returns all the bytes of a payload that is known to be small. */
    public ByteBuffer bytes() {
        byte[] bytes = new byte[Math.toIntExact(count * type.bytes())];
        scan((first, numbers, length) -> numbers.get(0, bytes, (int) first * type.bytes(), length * type.bytes()));
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** Returns whether a value survives as a float, which is how volumes and observations are held. */
    public static boolean isUsable(double value) {
        return Float.isFinite((float) value);
    }

    /** Refuses a value that is not {@linkplain #isUsable usable}, found at a place such as "in observation 7". */
    public RuntimeException unusable(double value, String place) {
        if (Double.isFinite(value)) {
            return file.refuse(
                    "has the value " + Checks.brief(value) + " " + place + ", too large for single precision",
                    "scale the data down");
        }
        return file.refuse(
                "has " + (Double.isNaN(value) ? "a NaN" : "an infinite") + " value " + place,
                "replace or remove the values that are not finite");
    }
}
