package org.fastmra.internal.simd;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Keeps the JIT from inlining kernels into their callers. A caller that reaches the JIT's size limit in the middle of a
 * kernel boxes that kernel's vectors, and runs ten times slower, on some runs and not on others. A handle in an
 * instance field is no constant to the JIT, so each kernel is compiled alone.
 */
final class InliningBarrier implements Kernels {
    private final int tile;
    private final MethodHandle multiply;
    private final MethodHandle gram;
    private final MethodHandle dot;
    private final MethodHandle scale;
    private final MethodHandle butterfly;
    private final MethodHandle peak;
    private final MethodHandle nextAbove;
    private final MethodHandle exp;
    private final MethodHandle turn;
    private final MethodHandle addNoise;

    InliningBarrier(Kernels kernels) {
        tile = kernels.tile();
        multiply = handle(kernels, "multiply");
        gram = handle(kernels, "gram");
        dot = handle(kernels, "dot");
        scale = handle(kernels, "scale");
        butterfly = handle(kernels, "butterfly");
        peak = handle(kernels, "peak");
        nextAbove = handle(kernels, "nextAbove");
        exp = handle(kernels, "exp");
        turn = handle(kernels, "turn");
        addNoise = handle(kernels, "addNoise");
    }

    @Override
    public int tile() {
        return tile;
    }

    @Override
    public void multiply(Block[] blocks, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        try {
            multiply.invokeExact(blocks, in, inOffset, out, outOffset, add);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void gram(int depth, Rows a, int m, Rows b, int n, Rows sums, boolean upper) {
        try {
            gram.invokeExact(depth, a, m, b, n, sums, upper);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void dot(Rows a, Rows b, int count, float[] sums) {
        try {
            dot.invokeExact(a, b, count, sums);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void scale(Rows rows, int count, float[] factors) {
        try {
            scale.invokeExact(rows, count, factors);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void butterfly(Rows rows, int count) {
        try {
            butterfly.invokeExact(rows, count);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void peak(Rows rows, int count, float[] peaks) {
        try {
            peak.invokeExact(rows, count, peaks);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public int nextAbove(Rows rows, int from, int count, float[] bars) {
        try {
            return (int) nextAbove.invokeExact(rows, from, count, bars);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void exp(Rows rows, int count, float[] peaks, float[] sums) {
        try {
            exp.invokeExact(rows, count, peaks, sums);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void turn(int degree, int columns, Rows phases, Rows in, Rows out) {
        try {
            turn.invokeExact(degree, columns, phases, in, out);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void addNoise(int[] keys, float sigma, int firstRow, Rows rows, int count) {
        try {
            addNoise.invokeExact(keys, sigma, firstRow, rows, count);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static MethodHandle handle(Kernels kernels, String name) {
        Method method = Arrays.stream(Kernels.class.getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        try {
            return MethodHandles.lookup().unreflect(method).bindTo(kernels);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot call the kernel " + name + ".", e);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
