package org.fastmra.internal.simd;

import static org.fastmra.internal.simd.Simd.KERNELS;
import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Has the kernels compiled while a command reads its arguments and opens its files. Many short calls get each compiled
 * once. A long first call gets it compiled again from inside its loop, and holds up every thread meanwhile.
 */
public final class WarmUp {
    /** The launcher's flags have a kernel compiled after 250 calls. */
    private static final int CALLS = 1000;

    /** Enough for a square of the widest tile, which is the most that a call touches. */
    private static final int ROWS = 32;

    private WarmUp() {}

    /** Returns at once. Where there is no SIMD it does nothing, and leaves the warning to the first real use. */
    public static void start(boolean simulates) {
        Thread thread = new Thread(() -> run(simulates), "fastmra-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(boolean simulates) {
        if (Obstacle.inThisJvm().isEmpty()) {
            for (IntConsumer call : calls(simulates)) {
                IntStream.range(0, CALLS).forEach(call);
            }
        }
    }

    /** In the order in which a fit needs them. A call's number chooses its branches, so that none is left out. */
    private static List<IntConsumer> calls(boolean simulates) {
        Rows in = Rows.allocate(ROWS);
        Rows out = Rows.allocate(ROWS);
        float[] row = new float[TILE];
        List<IntConsumer> calls = new ArrayList<>();
        calls.add(
                i -> Transposer.CHOSEN.toTile(in.array(), in.origin(), TILE, TILE / 2 + 1, out.array(), out.origin()));
        calls.add(i -> KERNELS.dot(in, in, 2, row));
        calls.add(i -> KERNELS.gram(1, in, 4, in, 2, out, i % 2 == 0));
        for (int rows : new int[] {Block.TALL, 6, 5, 4, 3, 2, 1}) {
            int height = Block.heights(rows)[0];
            int[] outputs = LinearMap.rows(0, height, TILE);
            Block[] blocks = {
                new Block(new float[3 * height], new int[3], outputs, 1, 0, 0, false),
                new Block(new float[height], new int[1], outputs, 2, 0, 0, true)
            };
            calls.add(i -> KERNELS.multiply(blocks, in.array(), in.origin(), out.array(), out.origin(), i % 3 == 0));
        }
        calls.add(i -> KERNELS.butterfly(out, 1));
        calls.add(i -> KERNELS.peak(in, 2, row));
        calls.add(i -> KERNELS.exp(out, 2, row, new float[TILE]));
        calls.add(i -> KERNELS.scale(out, 2, row));
        if (simulates) {
            calls.add(i -> KERNELS.turn(1, 1, in, in, out));
            calls.add(i -> KERNELS.addNoise(new int[2 * TILE], 1, 0, out, 2 + i % 2));
        }
        return calls;
    }
}
