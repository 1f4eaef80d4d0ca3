package org.fastmra.imaging.internal.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.internal.simd.LinearMap;

/**
 * Sums the {@link ShellSums} of a tile of particles against radial profiles.
 *
 * @param data gives the coefficients Y
 * @param weights gives the W of {@link WedgeTerm}. Weights are even, so the rows of odd degree are left as they are
 */
record RadialSums(LinearMap data, LinearMap weights) {
    static RadialSums of(Frequencies frequencies, WhitenedBasis basis) {
        int spheres = WedgeTerm.spheres(basis.diameter());
        return new RadialSums(
                radial(frequencies, basis, 1, basis::response), radial(frequencies, basis, 2, (degree, length) -> {
                    double[] shares = new double[spheres];
                    Arrays.setAll(shares, sphere -> WedgeTerm.share(sphere, basis.cycles(length)));
                    return shares;
                }));
    }

    private static LinearMap radial(
            Frequencies frequencies, WhitenedBasis basis, int step, BiFunction<Integer, Double, double[]> profile) {
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int l = 0; l <= basis.bandlimit(); l += step) {
            int degree = l;
            double[][] table = frequencies.shells().stream()
                    .map(shell -> profile.apply(degree, shell.length()))
                    .toArray(double[][]::new);
            int columns = table[0].length;
            parts.add(LinearMap.Part.of(
                            LinearMap.rows(l * l * columns, columns, 1),
                            LinearMap.rows(l * l, table.length, basis.rows()),
                            (column, shell) -> table[shell][column])
                    .repeated(2 * l + 1, columns, 1));
        }
        return new LinearMap(parts);
    }
}
