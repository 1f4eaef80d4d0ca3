package org.fastmra.internal.simd;

import jdk.incubator.vector.FloatVector;

final class VectorKernels implements Kernels {
    @Override
    public int tile() {
        return 2 * FloatVector.SPECIES_PREFERRED.length();
    }
}
