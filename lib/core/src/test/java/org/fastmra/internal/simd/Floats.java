package org.fastmra.internal.simd;

import java.util.stream.IntStream;

/** Compares long arrays, which AssertJ does in quadratic time. */
public final class Floats {
    private Floats() {}

    /** Returns the largest difference over the length of {@code a}; NaN if there is one. */
    public static double gap(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }
}
