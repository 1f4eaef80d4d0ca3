package org.fastmra.internal.simd;

/**
 * The arithmetic of the hot loops. A <em>row</em> is {@link #tile()} consecutive floats, one for each observation of a
 * tile. Offsets and strides count floats.
 */
public interface Kernels {
    /** Returns the floats in a row. */
    int tile();
}
