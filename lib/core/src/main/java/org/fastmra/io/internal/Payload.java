package org.fastmra.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.fastmra.internal.Checks;

/** The numbers that follow a header: {@code count} of them from byte {@code offset} of the content on. */
public record Payload(InputFile file, long offset, NumberType type, ByteOrder order, long count) {
    private static final int BLOCK = 1 << 15;

    /** Takes the numbers in stored order. */
    @FunctionalInterface
    interface Visitor {
        /** The buffer holds {@code length} numbers, the first of which has index {@code first} in the payload. */
        void visit(long first, ByteBuffer numbers, int length);
    }

    /** Streams every number past the visitor, in bounded memory. */
    void scan(Visitor visitor) {
        byte[] block = new byte[BLOCK * type.bytes()];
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

    /** Returns whether a value survives as a float, which is how volumes and observations are held. */
    static boolean isUsable(double value) {
        return Float.isFinite((float) value);
    }

    /** Refuses a value that is not {@linkplain #isUsable usable}, found at a place such as "in observation 7". */
    RuntimeException unusable(double value, String place) {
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
