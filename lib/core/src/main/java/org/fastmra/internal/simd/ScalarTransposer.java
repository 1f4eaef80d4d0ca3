package org.fastmra.internal.simd;

/** The plain twin of the vector transposer. */
record ScalarTransposer(int lanes) implements Transposer {
    @Override
    public void toTile(float[] runs, int from, int stride, int count, float[] tile, int offset) {
        for (int i = 0; i < count; i++) {
            for (int lane = 0; lane < lanes; lane++) {
                tile[offset + i * lanes + lane] = runs[from + lane * stride + i];
            }
        }
    }

    @Override
    public void fromTile(float[] tile, int offset, int count, float[] runs) {
        for (int i = 0; i < count; i++) {
            for (int lane = 0; lane < lanes; lane++) {
                runs[lane * count + i] = tile[offset + i * lanes + lane];
            }
        }
    }
}
