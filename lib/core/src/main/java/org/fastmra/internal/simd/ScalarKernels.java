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
    public void multiply(Block[] blocks, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        for (Block block : blocks) {
            multiply(block, in, inOffset, out, outOffset, add || block.continues());
        }
    }

    private void multiply(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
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
    public void gram(int depth, Rows a, int m, Rows b, int n, Rows sums, boolean upper) {
        int half = tile / 2;
        int at = sums.origin();
        for (int top = 0; top < m; top += PATCH) {
            for (int left = 0; left < n; left += PATCH) {
                for (int entry = 0; entry < PATCH * PATCH; entry++, at += half) {
                    int i = Math.min(top + entry / PATCH, m - 1);
                    int j = Math.min(left + entry % PATCH, n - 1);
                    for (int p = 0; p < depth && !(upper && left < top); p++) {
                        int x = a.origin() + (p * m + i) * tile;
                        int y = b.origin() + (p * n + j) * tile;
                        for (int lane = 0; lane < half; lane++) {
                            sums.array()[at + lane] += a.array()[x + lane] * b.array()[y + lane]
                                    + a.array()[x + half + lane] * b.array()[y + half + lane];
                        }
                    }
                }
            }
        }
    }

    @Override
    public void dot(Rows a, Rows b, int count, float[] sums) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < tile; lane++) {
                sums[lane] += a.get(row, lane) * b.get(row, lane);
            }
        }
    }

    @Override
    public void scale(Rows rows, int count, float[] factors) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < tile; lane++) {
                rows.set(row, lane, rows.get(row, lane) * factors[lane]);
            }
        }
    }

    @Override
    public void butterfly(Rows rows, int count) {
        float[] values = rows.array();
        int run = count * tile;
        for (int i = rows.origin(); i < rows.at(count); i++) {
            float firstSum = values[i] + values[run + i];
            float firstDifference = values[i] - values[run + i];
            float secondSum = values[2 * run + i] + values[3 * run + i];
            float secondDifference = values[2 * run + i] - values[3 * run + i];
            values[i] = firstSum + secondSum;
            values[run + i] = firstDifference + secondDifference;
            values[2 * run + i] = firstSum - secondSum;
            values[3 * run + i] = firstDifference - secondDifference;
        }
    }

    @Override
    public void peak(Rows rows, int count, float[] peaks) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < tile; lane++) {
                peaks[lane] = Math.max(peaks[lane], rows.get(row, lane));
            }
        }
    }

    @Override
    public int nextAbove(Rows rows, int from, int count, float[] bars) {
        for (int row = from; row < count; row++) {
            for (int lane = 0; lane < tile; lane++) {
                if (rows.get(row, lane) > bars[lane]) {
                    return row;
                }
            }
        }
        return count;
    }

    @Override
    public void exp(Rows rows, int count, float[] peaks, float[] sums) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < tile; lane++) {
                float weight = (float) Math.exp(Math.max(rows.get(row, lane) - peaks[lane], EXP_FLOOR));
                rows.set(row, lane, weight);
                sums[lane] += weight;
            }
        }
    }

    @Override
    public void turn(int degree, int columns, Rows phases, Rows in, Rows out) {
        in.from(degree * columns).copyTo(out.from(degree * columns), columns);
        for (int m = 1; m <= degree; m++) {
            for (int column = 0; column < columns; column++) {
                int plus = (degree + m) * columns + column;
                int minus = (degree - m) * columns + column;
                for (int lane = 0; lane < tile; lane++) {
                    float cos = phases.get(2 * m, lane);
                    float sin = phases.get(2 * m + 1, lane);
                    float cosine = in.get(plus, lane);
                    float sine = in.get(minus, lane);
                    out.set(plus, lane, cos * cosine - sin * sine);
                    out.set(minus, lane, cos * sine + sin * cosine);
                }
            }
        }
    }

    /** Box–Muller on each pair of rows. The angle covers half a turn, and one more bit gives the other half. */
    @Override
    public void addNoise(int[] keys, float sigma, int firstRow, Rows rows, int count) {
        for (int row = 0; row < count; row += 2) {
            for (int lane = 0; lane < tile; lane++) {
                int state = Noise.mix32(keys[lane] + (firstRow + row) * Noise.COUNTER_STEP) ^ keys[tile + lane];
                int radiusBits = Noise.mix32(state);
                int angleBits = Noise.mix32(state + Noise.ANGLE_SALT);
                float uniform = (float) (Integer.toUnsignedLong(radiusBits | 1) * 0x1p-32);
                double radius = (radiusBits % 2 == 0 ? sigma : -sigma) * Math.sqrt(-2 * Math.log(uniform));
                double angle = ((angleBits >>> 9) * 0x1p-23 - 0.5) * Math.PI;
                rows.array()[rows.at(row) + lane] += (float) (radius * Math.cos(angle));
                if (row + 1 < count) {
                    rows.array()[rows.at(row + 1) + lane] += (float) (radius * Math.sin(angle));
                }
            }
        }
    }
}
