package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/** Finds how to turn a signal so that it is most nearly symmetric about the axes of a group. */
public final class GroupAxes {
    private static final int TILE = Simd.TILE;

    /** Random rotations lie about 10° apart, which finds the peak of the degrees up to this. */
    private static final int SCANNED = 8192;

    private static final int SCANNED_BANDLIMIT = 10;
    private static final int STARTS = 6;

    /** Each step of a climb tries so many turns. It is a multiple of every tile width, which then changes nothing. */
    private static final int TRIED = 32;

    private static final double FIRST_REACH = 0.15;
    private static final double ROUGH_REACH = 0.02;
    private static final double LAST_REACH = 1e-4;

    private final int bandlimit;
    private final int radial;
    private final Rows signal;
    private final Rows turned;
    private final Rows asymmetric;
    private final TileRotator rotator;
    private final LinearMap complement;

    /** A turn, and the share of the energy that is not symmetric after it. */
    private record Trial(Rotation turn, double asymmetry) {}

    private GroupAxes(Bands bands, PointGroup group) {
        bandlimit = bands.bandlimit();
        radial = bands.radial();
        double energy = bands.anisotropicEnergy();
        signal = TileRotator.broadcast(bands.scaled(l -> l > 0 && energy > 0 ? 1 / Math.sqrt(energy) : 0));
        turned = Rows.allocate(coefficients());
        asymmetric = Rows.allocate(coefficients());
        rotator = new TileRotator(bandlimit, l -> radial);
        Bands projectors = group.projectors(bandlimit);
        complement = new LinearMap(IntStream.rangeClosed(1, bandlimit)
                .mapToObj(l -> {
                    int[] rows = LinearMap.rows(l * l * radial, 2 * l + 1, radial);
                    Matrix rest = Matrix.identity(2 * l + 1).minus(projectors.band(l));
                    return LinearMap.Part.of(rows, rows, rest::get).repeated(radial, 1, 1);
                })
                .toList());
    }

    /** Returns the group of this symbol, about the axes on which a signal comes nearest to having it. */
    public static PointGroup fitted(String symbol, Bands bands) {
        return PointGroup.inRelion(symbol).turned(upright(bands, symbol).inverse());
    }

    /** Returns the g that turns a signal so that it comes nearest to having this symmetry about RELION's axes. */
    public static Rotation upright(Bands bands, String symbol) {
        PointGroup group = PointGroup.inRelion(symbol);
        if (group.order() == 1) {
            return Rotation.identity();
        }
        // Low degrees are nearly symmetric in any molecule.
        Bands sharpened = bands.scaled(Math::sqrt);
        GroupAxes rough = new GroupAxes(sharpened.resized(Math.min(bands.bandlimit(), SCANNED_BANDLIMIT)), group);
        GroupAxes fine = new GroupAxes(sharpened, group);
        Rotation best = rough.ranked(Rotation.random(SCANNED, 1)).stream()
                .limit(STARTS)
                .map(start -> fine.climb(start.turn(), FIRST_REACH, ROUGH_REACH))
                .min(Comparator.comparingDouble(Trial::asymmetry))
                .orElseThrow()
                .turn();
        return fine.climb(best, ROUGH_REACH, LAST_REACH).turn();
    }

    private Trial climb(Rotation start, double firstReach, double lastReach) {
        List<double[]> axes = Directions.even(TRIED - 1);
        Trial best = new Trial(start, Double.POSITIVE_INFINITY);
        double reach = firstReach;
        while (reach > lastReach) {
            List<Rotation> turns = new ArrayList<>(List.of(best.turn()));
            for (double[] axis : axes) {
                turns.add(Rotation.aboutAxis(axis[0], axis[1], axis[2], reach).times(best.turn()));
            }
            Trial next = ranked(turns).get(0);
            reach *= next.asymmetry() < best.asymmetry() ? 0.9 : 0.4;
            best = next;
        }
        return best;
    }

    private List<Trial> ranked(List<Rotation> turns) {
        List<Trial> trials = new ArrayList<>();
        for (int first = 0; first < turns.size(); first += TILE) {
            Checks.notInterrupted();
            for (int lane = 0; lane < TILE; lane++) {
                rotator.set(lane, turns.get(first + lane));
            }
            for (int l = 1; l <= bandlimit; l++) {
                rotator.rotate(l, signal.from(l * l * radial), turned.from(l * l * radial));
            }
            complement.apply(turned, asymmetric);
            float[] energies = new float[TILE];
            Simd.KERNELS.dot(asymmetric, asymmetric, coefficients(), energies);
            for (int lane = 0; lane < TILE; lane++) {
                trials.add(new Trial(turns.get(first + lane), energies[lane]));
            }
        }
        trials.sort(Comparator.comparingDouble(Trial::asymmetry));
        return trials;
    }

    private int coefficients() {
        return (bandlimit + 1) * (bandlimit + 1) * radial;
    }
}
