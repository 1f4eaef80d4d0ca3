package org.fastmra.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.concurrent.CancellationException;
import org.fastmra.FastmraException;

/** The library's limits, and checks whose messages name the value and the limit. */
public final class Checks {
    public static final int MAX_BANDLIMIT = 64;
    public static final int MAX_RADIAL = 256;

    private static final long MEGABYTE = 1 << 20;

    private Checks() {}

    /** Returns {@code value} if it lies from {@code low} to {@code high} inclusive. */
    public static int inRange(String name, int value, int low, int high) {
        if (value < low || value > high) {
            throw new IllegalArgumentException(
                    name + " is " + value + "; use a value from " + low + " to " + high + ".");
        }
        return value;
    }

    /** Returns {@code value} if it is {@code low} or more. */
    public static long atLeast(String name, long value, long low) {
        if (value < low) {
            throw new IllegalArgumentException(name + " is " + value + "; use " + low + " or more.");
        }
        return value;
    }

    /** Returns {@code value} if it is finite and above zero. */
    public static double positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new IllegalArgumentException(name + " is " + brief(value) + "; use a finite value above 0.");
        }
        return value;
    }

    /** Refuses, before anything is allocated, a job that needs more than the heap can ever give. */
    public static void fitsHeap(String job, long bytes) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit * 0.8) {
            long needed = (long) (bytes * 1.3 / MEGABYTE) + 64;
            throw new FastmraException(job + " needs about " + needed + " MB, but the Java heap is " + limit / MEGABYTE
                    + " MB; set FASTMRA_JAVA_OPTS=-Xmx" + needed + "m and start again.");
        }
    }

    /** Ends a long loop if its thread was interrupted. The thread's flag stays set. */
    public static void notInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Interrupted.");
        }
    }

    /** Writes a number with four significant digits, the same in every locale. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
        return Math.abs(value) < 1e7 && Math.abs(value) >= 1e-4 ? rounded.toPlainString() : rounded.toString();
    }

    /** Returns a share as a whole percentage, such as "19%". */
    public static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
