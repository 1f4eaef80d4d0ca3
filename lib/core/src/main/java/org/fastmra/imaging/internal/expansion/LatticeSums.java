package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.fastmra.harmonics.internal.SphericalHarmonics;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Transposer;

/** The sums of volumes. All have their samples in the same places, so one table of harmonics serves every lane. */
final class LatticeSums implements ShellSums {
    private final int count;
    private final int rows;
    private final List<LinearMap> even;
    private final List<LinearMap> odd;
    private final float[] spectra;
    private final float[] filters;
    private final float[] tile;
    private final float[] sums;

    private LatticeSums(int count, int rows, List<LinearMap> even, List<LinearMap> odd) {
        this.count = count;
        this.rows = rows;
        this.even = even;
        this.odd = odd;
        spectra = new float[2 * count * TILE];
        filters = new float[count * TILE];
        tile = new float[2 * count * TILE];
        sums = new float[even.size() * rows * TILE];
    }

    /** Makes the tables, which the sums of all threads share. */
    static Supplier<ShellSums> planned(Frequencies frequencies, int bandlimit) {
        int rows = (bandlimit + 1) * (bandlimit + 1);
        List<LinearMap> even = new ArrayList<>();
        List<LinearMap> odd = new ArrayList<>();
        for (Frequencies.Shell shell : frequencies.shells()) {
            Checks.notInterrupted();
            double[][] harmonics = new double[shell.count()][rows];
            for (int i = 0; i < harmonics.length; i++) {
                double[] k = frequencies.vector(shell.first() + i);
                double length = shell.length();
                SphericalHarmonics.evaluate(bandlimit, k[0] / length, k[1] / length, k[2] / length, harmonics[i]);
            }
            even.add(angular(shell, harmonics, WedgeTerm.rowsOfParity(rows, 0)));
            odd.add(angular(shell, harmonics, WedgeTerm.rowsOfParity(rows, 1)));
        }
        return () -> new LatticeSums(frequencies.count(), rows, even, odd);
    }

    private static LinearMap angular(Frequencies.Shell shell, double[][] harmonics, int[] outRows) {
        int[] members = LinearMap.rows(shell.first(), shell.count(), 1);
        return new LinearMap(
                List.of(LinearMap.Part.of(outRows, members, (out, in) -> 2 * harmonics[in][outRows[out]])));
    }

    @Override
    public void put(int lane, Samples samples) {
        Samples.Part volume = samples.parts().get(0);
        System.arraycopy(volume.data(), 0, spectra, 2 * lane * count, 2 * count);
        System.arraycopy(volume.weights(), 0, filters, lane * count, count);
    }

    @Override
    public float[] data() {
        Transposer.CHOSEN.toTile(spectra, 0, 2 * count, 2 * count, tile, 0);
        sum(even, 0);
        return sum(odd, count * TILE);
    }

    @Override
    public float[] weights() {
        Transposer.CHOSEN.toTile(filters, 0, count, count, tile, 0);
        return sum(even, 0);
    }

    private float[] sum(List<LinearMap> shells, int offset) {
        for (int shell = 0; shell < shells.size(); shell++) {
            shells.get(shell).apply(tile, offset, sums, shell * rows * TILE);
        }
        return sums;
    }
}
