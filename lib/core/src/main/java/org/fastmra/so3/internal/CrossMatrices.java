package org.fastmra.so3.internal;

import java.util.Arrays;
import java.util.List;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Simd;

/** From a tile of observations to C_l = Y_l F_lᵀ / σ², which is all that a score needs of them. */
public final class CrossMatrices {
    private final LinearMap[] maps;
    private final int radial;

    public CrossMatrices(double[][][] bands, double sigma) {
        radial = bands[0][0].length;
        maps = new LinearMap[bands.length];
        Arrays.setAll(
                maps,
                l -> new LinearMap(List.of(LinearMap.Part.of(
                                LinearMap.rows(0, 2 * l + 1, 1),
                                LinearMap.rows(0, radial, 1),
                                (order, q) -> bands[l][order][q] / (sigma * sigma))
                        .repeated(2 * l + 1, 2 * l + 1, radial))));
    }

    /** Fills one tile of a batch, from {@code firstDegree} up to the signal's last band. */
    public void fill(float[] observations, int firstDegree, Batch batch, int tile) {
        for (int l = firstDegree; l < maps.length; l++) {
            maps[l].apply(observations, l * l * radial * Simd.TILE, batch.cross, batch.offset(tile, l));
        }
    }
}
