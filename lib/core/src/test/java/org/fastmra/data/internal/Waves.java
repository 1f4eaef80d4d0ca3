package org.fastmra.data.internal;

import org.fastmra.internal.simd.Simd;

/** Sums 1, x and exp(20 sin(frequency x)). The last spans 17 decades, so its bits depend on the order of addition. */
record Waves(double frequency) implements Pass {
    @Override
    public int length() {
        return 3;
    }

    double wave(double x) {
        return StrictMath.exp(20 * StrictMath.sin(frequency * x));
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        float[] tile = new float[Simd.TILE];
        return (first, count, sums) -> {
            for (int i = 0; i < count; i++) {
                reader.read(first + i, 1, 1, tile);
                sums[0] += 1;
                sums[1] += tile[0];
                sums[2] += wave(tile[0]);
            }
        };
    }
}
