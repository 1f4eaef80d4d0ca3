package org.fastmra.internal.simd;

final class ScalarKernels implements Kernels {
    @Override
    public int tile() {
        return 16;
    }
}
