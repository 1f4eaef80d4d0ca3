package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.linalg.internal.Matrix;

/** From a tile of observations to C_l = Y_l F_lᵀ / σ², which is all that a score needs of them. */
public final class CrossMatrices {
    private final LinearMap[] maps;
    private final int[] firstRows;

    public CrossMatrices(Bands bands, double sigma) {
        firstRows = IntStream.rangeClosed(0, bands.bandlimit())
                .map(l -> bands.group().rowsBelow(l) * bands.radial())
                .toArray();
        maps = new LinearMap[bands.bandlimit() + 1];
        Arrays.setAll(maps, l -> map(bands.band(l).times(1 / (sigma * sigma))));
    }

    /** Shrinkage empties many radial functions, and symmetry many orders. Neither then costs a product. */
    private static LinearMap map(Matrix band) {
        int orders = band.rows();
        int[] columns = IntStream.range(0, band.columns())
                .filter(q -> band.columns(q, q + 1).energy() != 0)
                .toArray();
        IntPredicate isEmpty = m -> band.rows(m, m + 1).energy() == 0;
        int[] full = IntStream.range(0, orders).filter(isEmpty.negate()).toArray();
        int[] empty = IntStream.range(0, orders).filter(isEmpty).toArray();
        return new LinearMap(Stream.of(
                        LinearMap.Part.of(full, columns, (m, q) -> band.get(full[m], columns[q])),
                        LinearMap.Part.of(empty, new int[0], (m, q) -> 0))
                .map(part -> part.repeated(orders, orders, band.columns()))
                .toList());
    }

    /** Fills one tile of a batch, from {@code firstDegree} up to the signal's last band. */
    public void fill(Rows observations, int firstDegree, Batch batch, int tile) {
        for (int l = firstDegree; l < maps.length; l++) {
            maps[l].apply(observations.from(firstRows[l]), batch.cross(tile, l));
        }
    }
}
