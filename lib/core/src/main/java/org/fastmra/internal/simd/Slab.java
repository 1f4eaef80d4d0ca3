package org.fastmra.internal.simd;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out floats that begin on a cache line. A vector that straddles two lines halves the speed of a product, and Java
 * cannot ask for alignment. But G1 puts an array of half a region or more at the start of a region, and leaves it there.
 * So each thread cuts its rows from such an array. Under another collector they lie anywhere, and only speed is lost.
 */
final class Slab {
    private static final int LINE = 64 / Float.BYTES;
    private static final int HEADER = 16 / Float.BYTES;

    /** Fewer floats than this do not justify a new slab. */
    private static final int LEAST = 1 << 11;

    private static final int REGION = region();
    private static final ThreadLocal<Slab> CURRENT = ThreadLocal.withInitial(() -> new Slab(null));

    /** Slabs whose work has ended. Memory that is new to the process costs more to touch than a short pass to run. */
    private static final Queue<WeakReference<float[]>> SPARE = new ConcurrentLinkedQueue<>();

    /** The slabs to hand back, if they are only borrowed. */
    private final @Nullable List<float[]> borrowed;

    /** Its users keep it alive. */
    private WeakReference<float[]> open = new WeakReference<>(null);

    private int used;

    private Slab(@Nullable List<float[]> borrowed) {
        this.borrowed = borrowed;
    }

    static Rows take(int floats) {
        return CURRENT.get().cut(floats);
    }

    static void lend(Runnable work) {
        Slab outer = CURRENT.get();
        List<float[]> slabs = new ArrayList<>();
        CURRENT.set(new Slab(slabs));
        try {
            work.run();
        } finally {
            CURRENT.set(outer);
            slabs.forEach(slab -> SPARE.add(new WeakReference<>(slab)));
        }
    }

    private Rows cut(int floats) {
        float[] array = open.get();
        if (array == null || floats > array.length - used) {
            if (REGION == 0 || floats < LEAST) {
                return Rows.of(new float[floats]);
            }
            used = LINE - HEADER;
            array = slab(Math.max(Math.addExact(used, floats), REGION / 2 + LINE));
            open = new WeakReference<>(array);
        }
        Rows rows = new Rows(array, used);
        Arrays.fill(array, used, used + floats, 0);
        used += (floats + LINE - 1) / LINE * LINE;
        return rows;
    }

    private float[] slab(int length) {
        if (borrowed == null) {
            return new float[length];
        }
        float[] slab = spare(length).orElseGet(() -> new float[length]);
        borrowed.add(slab);
        return slab;
    }

    private static Optional<float[]> spare(int length) {
        SPARE.removeIf(reference -> reference.refersTo(null));
        return SPARE.stream()
                .flatMap(reference -> Stream.ofNullable(reference.get())
                        .filter(slab -> slab.length >= length && SPARE.remove(reference)))
                .findFirst();
    }

    /** Returns the floats in one of G1's regions, or 0 if there are none or alignment would gain nothing. */
    private static int region() {
        return Simd.isVectorised() && Obstacle.flag("UseG1GC").equals("true")
                ? Integer.parseInt(Obstacle.flag("G1HeapRegionSize")) / Float.BYTES
                : 0;
    }
}
