package org.fastmra.tomo;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;

/**
 * Takes a tile of particles from frequencies to harmonics: the data to Y, and the weights to the W of {@link
 * WedgeTerm}. Each shell is summed against the harmonics, and then the shells against radial profiles. Immutable.
 */
final class Projection {
    private final int rows;
    private final int count;
    private final List<LinearMap> even = new ArrayList<>();
    private final List<LinearMap> odd = new ArrayList<>();
    private final LinearMap dataProfiles;
    private final LinearMap weightProfiles;

    Projection(Frequencies frequencies, WhitenedBasis basis) {
        rows = basis.rows();
        count = frequencies.count();
        int[] evenRows = WedgeTerm.rowsOfParity(rows, 0);
        int[] oddRows = WedgeTerm.rowsOfParity(rows, 1);
        for (Frequencies.Shell shell : frequencies.shells()) {
            Checks.notInterrupted();
            double[][] harmonics = frequencies.harmonics(shell, basis.bandlimit());
            even.add(angular(shell, harmonics, evenRows));
            odd.add(angular(shell, harmonics, oddRows));
        }
        int spheres = WedgeTerm.spheres(frequencies.size());
        dataProfiles = radial(frequencies, basis.bandlimit(), 1, basis::response);
        weightProfiles = radial(frequencies, basis.bandlimit(), 2, (degree, length) -> {
            double[] shares = new double[spheres];
            Arrays.setAll(shares, sphere -> WedgeTerm.share(sphere, length));
            return shares;
        });
    }

    /** The factor 2 stands for the opposite wave vectors, which are not listed. */
    private static LinearMap angular(Frequencies.Shell shell, double[][] harmonics, int[] outRows) {
        int[] members = LinearMap.rows(shell.first(), shell.count(), 1);
        return new LinearMap(
                List.of(LinearMap.Part.of(outRows, members, (out, in) -> 2 * harmonics[in][outRows[out]])));
    }

    private LinearMap radial(
            Frequencies frequencies, int bandlimit, int degreeStep, BiFunction<Integer, Double, double[]> profile) {
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int l = 0; l <= bandlimit; l += degreeStep) {
            int degree = l;
            double[][] table = frequencies.shells().stream()
                    .map(shell -> profile.apply(degree, shell.length()))
                    .toArray(double[][]::new);
            int columns = table[0].length;
            parts.add(LinearMap.Part.of(
                            LinearMap.rows(l * l * columns, columns, 1),
                            LinearMap.rows(l * l, table.length, rows),
                            (column, shell) -> table[shell][column])
                    .repeated(2 * l + 1, columns, 1));
        }
        return new LinearMap(parts);
    }

    /** Returns the working space that one thread needs. */
    float[] newScratch() {
        return new float[even.size() * rows * TILE];
    }

    /** Projects a tile of all real parts and then all imaginary parts. */
    void data(float[] spectra, float[] scratch, float[] out) {
        for (int shell = 0; shell < even.size(); shell++) {
            even.get(shell).apply(spectra, 0, scratch, shell * rows * TILE);
            odd.get(shell).apply(spectra, count * TILE, scratch, shell * rows * TILE);
        }
        dataProfiles.apply(scratch, 0, out, 0);
    }

    /** Projects a tile of weights. They are even, so the rows of odd degree are left as they are. */
    void weights(float[] weights, float[] scratch, float[] out) {
        for (int shell = 0; shell < even.size(); shell++) {
            even.get(shell).apply(weights, 0, scratch, shell * rows * TILE);
        }
        weightProfiles.apply(scratch, 0, out, 0);
    }
}
