package org.fastmra.harmonics;

import java.util.Arrays;
import java.util.Random;
import org.fastmra.harmonics.internal.Bands;

/** Generic signals for tests. */
public final class RandomSignals {
    private RandomSignals() {}

    /** Gaussian coefficients that fall off with the degree, as a molecule's do. */
    public static BallSignal of(int bandlimit, int radial, long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[(bandlimit + 1) * (bandlimit + 1)][radial];
        for (int row = 0; row < rows.length; row++) {
            double size = 1 / (1 + Math.floor(Math.sqrt(row)));
            Arrays.setAll(rows[row], q -> size * random.nextGaussian());
        }
        return BallSignal.of(rows);
    }

    /** Returns ‖a − b‖ / ‖b‖ over all degrees, with no alignment. */
    public static double distance(BallSignal a, BallSignal b) {
        return Math.sqrt(Bands.of(a).minus(Bands.of(b)).energy() / b.energy());
    }
}
