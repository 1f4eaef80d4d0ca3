package org.fastmra.internal.simd;

/** Moves values between a file's layout, one observation after another, and a tile's, one observation to a lane. */
public interface Transposer {
    Transposer CHOSEN = Simd.choose(Transposer.class, "VectorTransposer", () -> new ScalarTransposer(Simd.TILE));

    /** Sets {@code tile[offset + i * TILE + lane]} to {@code runs[from + lane * stride + i]}, for i below {@code count}. */
    void toTile(float[] runs, int from, int stride, int count, float[] tile, int offset);

    /** Sets {@code runs[lane * count + i]} to {@code tile[offset + i * TILE + lane]}, for i below {@code count}. */
    void fromTile(float[] tile, int offset, int count, float[] runs);
}
