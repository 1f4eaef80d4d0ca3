package org.fastmra.internal.simd;

import java.util.List;

/** A {@link LinearMap} whose shape is fixed, and whose weights are read anew from an array. For one thread. */
public final class VariableMap {
    private final LinearMap map;
    private final int[][] places;

    /** Takes parts whose weights are places in the array, below 2²⁴. */
    public VariableMap(List<LinearMap.Part> parts) {
        map = new LinearMap(parts);
        places = new int[map.blocks().length][];
        for (int block = 0; block < places.length; block++) {
            float[] weights = map.blocks()[block].weights();
            places[block] = new int[weights.length];
            for (int i = 0; i < weights.length; i++) {
                places[block][i] = (int) weights[i];
            }
        }
    }

    /** Returns the map with the weights at their places from {@code offset} on. The next call changes it. */
    public LinearMap with(float[] values, int offset) {
        for (int block = 0; block < places.length; block++) {
            float[] weights = map.blocks()[block].weights();
            int[] from = places[block];
            for (int i = 0; i < from.length; i++) {
                weights[i] = values[offset + from[i]];
            }
        }
        return map;
    }
}
