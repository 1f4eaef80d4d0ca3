package org.fastmra.so3.internal.halves;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.metrics.Fsc;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/**
 * How well two half estimates agree that share no structure. It is far from zero: both have the spherical average, which
 * any pile of unaligned particles gives, both take up noise where it is strongest, and aligning them finds more.
 */
public final class Chance {
    private static final int TRIALS = 4;

    private Chance() {}

    /** Returns the FSC of aligned halves: as it is if something was found, and otherwise less that of chance. */
    public static Fsc fsc(BallSignal first, BallSignal second, BallBasis basis, boolean found) {
        Volume firstMap = basis.synthesize(first);
        Fsc fsc = Fsc.of(firstMap, basis.synthesize(second));
        if (found) {
            return fsc;
        }
        double[] chance = new double[fsc.values().length];
        for (BallSignal decoy : decoys(first, second)) {
            double[] values = Fsc.of(firstMap, basis.synthesize(decoy)).values();
            Arrays.setAll(chance, shell -> Math.max(chance[shell], values[shell]));
        }
        return fsc.lessChance(chance);
    }

    /** Returns stand-ins for the second half that have only its first two moments, each aligned to the first. */
    static List<BallSignal> decoys(BallSignal first, BallSignal second) {
        Random random = new Random(1);
        return Stream.generate(() -> scrambled(second, random))
                .limit(TRIALS)
                .map(decoy -> decoy.rotate(BestRotation.between(decoy, first)))
                .toList();
    }

    /** Returns a signal with the same spherical average and the same Gram matrices, but of another shape. */
    private static BallSignal scrambled(BallSignal signal, Random random) {
        Bands turns =
                Bands.of(signal.bandlimit(), l -> l == 0 ? Matrix.identity(1) : Matrix.orthogonal(2 * l + 1, random));
        return turns.times(Bands.of(signal)).signal();
    }
}
