package org.fastmra.internal.simd;

/** The plain twin of the vector kernels: their definition, and the fallback without the Vector API. */
final class ScalarKernels implements Kernels {
    private final int tile;

    ScalarKernels() {
        this(16);
    }

    ScalarKernels(int tile) {
        this.tile = tile;
    }

    @Override
    public int tile() {
        return tile;
    }

    @Override
    public void multiply(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        int height = block.outOffsets().length;
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            for (int i = 0; i < height; i++) {
                int to = outOffset + repeat * block.outStep() + block.outOffsets()[i];
                for (int lane = 0; lane < tile; lane++) {
                    int from = inOffset + repeat * block.inStep() + lane;
                    float sum = 0;
                    for (int p = 0; p < block.inOffsets().length; p++) {
                        sum += block.weights()[p * height + i] * in[from + block.inOffsets()[p]];
                    }
                    out[to + lane] = add ? out[to + lane] + sum : sum;
                }
            }
        }
    }

    @Override
    public void gram(
            int depth, float[] a, int aOffset, int m, float[] b, int bOffset, int n, float[] sums, boolean upper) {
        int half = tile / 2;
        int at = 0;
        for (int top = 0; top < m; top += PATCH) {
            for (int left = 0; left < n; left += PATCH) {
                for (int entry = 0; entry < PATCH * PATCH; entry++, at += half) {
                    int i = Math.min(top + entry / PATCH, m - 1);
                    int j = Math.min(left + entry % PATCH, n - 1);
                    for (int p = 0; p < depth && !(upper && left < top); p++) {
                        int x = aOffset + (p * m + i) * tile;
                        int y = bOffset + (p * n + j) * tile;
                        for (int lane = 0; lane < half; lane++) {
                            sums[at + lane] += a[x + lane] * b[y + lane] + a[x + half + lane] * b[y + half + lane];
                        }
                    }
                }
            }
        }
    }

    @Override
    public void dot(float[] a, int aOffset, float[] b, int bOffset, int count, float[] sums) {
        for (int at = 0; at < count * tile; at += tile) {
            for (int lane = 0; lane < tile; lane++) {
                sums[lane] += a[aOffset + at + lane] * b[bOffset + at + lane];
            }
        }
    }

    @Override
    public void scale(float[] rows, int offset, int count, float[] factors) {
        for (int at = offset; at < offset + count * tile; at += tile) {
            for (int lane = 0; lane < tile; lane++) {
                rows[at + lane] *= factors[lane];
            }
        }
    }

    @Override
    public void butterfly(float[] rows, int count) {
        int run = count * tile;
        for (int i = 0; i < run; i++) {
            float firstSum = rows[i] + rows[run + i];
            float firstDifference = rows[i] - rows[run + i];
            float secondSum = rows[2 * run + i] + rows[3 * run + i];
            float secondDifference = rows[2 * run + i] - rows[3 * run + i];
            rows[i] = firstSum + secondSum;
            rows[run + i] = firstDifference + secondDifference;
            rows[2 * run + i] = firstSum - secondSum;
            rows[3 * run + i] = firstDifference - secondDifference;
        }
    }

    @Override
    public void peak(float[] rows, int offset, int count, float[] peaks) {
        for (int at = offset; at < offset + count * tile; at += tile) {
            for (int lane = 0; lane < tile; lane++) {
                peaks[lane] = Math.max(peaks[lane], rows[at + lane]);
            }
        }
    }

    @Override
    public int nextAbove(float[] rows, int from, int count, float[] bars) {
        for (int row = from; row < count; row++) {
            for (int lane = 0; lane < tile; lane++) {
                if (rows[row * tile + lane] > bars[lane]) {
                    return row;
                }
            }
        }
        return count;
    }

    @Override
    public void exp(float[] rows, int offset, int count, float[] peaks, float[] sums) {
        for (int at = offset; at < offset + count * tile; at += tile) {
            for (int lane = 0; lane < tile; lane++) {
                rows[at + lane] = (float) Math.exp(Math.max(rows[at + lane] - peaks[lane], EXP_FLOOR));
                sums[lane] += rows[at + lane];
            }
        }
    }

    @Override
    public void turn(int degree, int columns, float[] phases, float[] in, int inOffset, float[] out, int outOffset) {
        int run = columns * tile;
        System.arraycopy(in, inOffset + degree * run, out, outOffset + degree * run, run);
        for (int m = 1; m <= degree; m++) {
            for (int at = 0; at < run; at += tile) {
                for (int lane = 0; lane < tile; lane++) {
                    float cos = phases[2 * m * tile + lane];
                    float sin = phases[(2 * m + 1) * tile + lane];
                    int plus = (degree + m) * run + at + lane;
                    int minus = (degree - m) * run + at + lane;
                    float cosine = in[inOffset + plus];
                    float sine = in[inOffset + minus];
                    out[outOffset + plus] = cos * cosine - sin * sine;
                    out[outOffset + minus] = cos * sine + sin * cosine;
                }
            }
        }
    }

    /** Box–Muller on each pair of rows. The angle covers half a turn, and one more bit gives the other half. */
    @Override
    public void addNoise(int[] keys, float sigma, float[] rows, int count) {
        for (int row = 0; row < count; row += 2) {
            for (int lane = 0; lane < tile; lane++) {
                int state = Noise.mix32(keys[lane] + row * Noise.COUNTER_STEP) ^ keys[tile + lane];
                int radiusBits = Noise.mix32(state);
                int angleBits = Noise.mix32(state + Noise.ANGLE_SALT);
                float uniform = (float) (Integer.toUnsignedLong(radiusBits | 1) * 0x1p-32);
                double radius = (radiusBits % 2 == 0 ? sigma : -sigma) * Math.sqrt(-2 * Math.log(uniform));
                double angle = ((angleBits >>> 9) * 0x1p-23 - 0.5) * Math.PI;
                rows[row * tile + lane] += (float) (radius * Math.cos(angle));
                if (row + 1 < count) {
                    rows[(row + 1) * tile + lane] += (float) (radius * Math.sin(angle));
                }
            }
        }
    }
}
