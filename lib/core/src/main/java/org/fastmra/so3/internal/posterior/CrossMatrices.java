package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Simd;

/** From a tile of observations to C_l = Y_l F_lᵀ / σ², which is all that a score needs of them. */
public final class CrossMatrices {
    private final LinearMap[] maps;
    private final int radial;

    public CrossMatrices(Bands bands, double sigma) {
        radial = bands.radial();
        maps = new LinearMap[bands.bandlimit() + 1];
        Arrays.setAll(
                maps,
                l -> new LinearMap(List.of(LinearMap.Part.of(
                                LinearMap.rows(0, 2 * l + 1, 1),
                                LinearMap.rows(0, radial, 1),
                                (order, q) -> bands.band(l).get(order, q) / (sigma * sigma))
                        .repeated(2 * l + 1, 2 * l + 1, radial))));
    }

    /** Fills one tile of a batch, from {@code firstDegree} up to the signal's last band. */
    public void fill(float[] observations, int firstDegree, Batch batch, int tile) {
        for (int l = firstDegree; l < maps.length; l++) {
            maps[l].apply(observations, l * l * radial * Simd.TILE, batch.cross, batch.offset(tile, l));
        }
    }
}
