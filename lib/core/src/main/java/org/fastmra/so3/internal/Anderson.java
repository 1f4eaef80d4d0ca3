package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Matrices;

/** Anderson's acceleration of a fixed-point iteration: the mix of the last few outputs whose steps cancel best. */
final class Anderson {
    private static final int MEMORY = 4;

    /** Damps the mix where the steps are nearly parallel, in units of the latest step's squared length. */
    private static final double RIDGE = 0.02;

    private final List<double[][][]> outputs = new ArrayList<>();
    private final List<double[][][]> steps = new ArrayList<>();

    void forget() {
        outputs.clear();
        steps.clear();
    }

    /** Returns the next input, given that the iteration took {@code input} to {@code output}. */
    double[][][] next(double[][][] input, double[][][] output) {
        double[][][] step = Bands.plus(output, -1, input);
        List<double[][][]> changes =
                steps.stream().map(earlier -> Bands.plus(earlier, -1, step)).toList();
        double[][][] mixed = output;
        double ridge = RIDGE * Bands.energy(step);
        if (!changes.isEmpty() && ridge > 0) {
            double[][] normal = new double[changes.size()][changes.size()];
            double[] pull = new double[changes.size()];
            for (int i = 0; i < pull.length; i++) {
                for (int j = 0; j < pull.length; j++) {
                    normal[i][j] = Bands.inner(changes.get(i), changes.get(j)) / ridge + (i == j ? 1 : 0);
                }
                pull[i] = -Bands.inner(changes.get(i), step) / ridge;
            }
            double[] shares = Matrices.solve(normal, pull);
            for (int i = 0; i < shares.length; i++) {
                mixed = Bands.plus(mixed, shares[i], Bands.plus(outputs.get(i), -1, output));
            }
        }
        if (steps.size() == MEMORY) {
            steps.remove(0);
            outputs.remove(0);
        }
        steps.add(step);
        outputs.add(output);
        return mixed;
    }
}
