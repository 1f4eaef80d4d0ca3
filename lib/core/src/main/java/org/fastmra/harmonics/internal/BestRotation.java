package org.fastmra.harmonics.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.linalg.internal.Matrix;

/** Maximises the correlation of two signals over SO(3): a grid for the starts, then Newton's method in doubles. */
public final class BestRotation {
    /** An icosahedral molecule has 60 peaks that differ only by noise. */
    private static final int MAX_STARTS = 80;

    private static final int MAX_STEPS = 40;

    private final Bands cross;
    private final List<List<Matrix>> termMatrices;

    private record Peak(Rotation rotation, double[] terms) {}

    private BestRotation(Bands moving, Bands fixed) {
        double size = Math.sqrt(moving.anisotropicEnergy()) * Math.sqrt(fixed.anisotropicEnergy());
        cross = Bands.of(moving.bandlimit(), l -> fixed.band(l).timesTransposed(moving.band(l)))
                .scaled(l -> l > 0 && size > 0 ? 1 / size : 0);
        termMatrices = IntStream.rangeClosed(0, cross.bandlimit())
                .mapToObj(Correlation::termMatrices)
                .toList();
    }

    /** Returns the g for which {@code moving.rotate(g)} is nearest to {@code fixed}, which has the same shape. */
    public static Rotation between(BallSignal moving, BallSignal fixed) {
        if (moving.bandlimit() != fixed.bandlimit() || moving.radialCount() != fixed.radialCount()) {
            throw new IllegalArgumentException("The estimate has L = " + moving.bandlimit() + " and R = "
                    + moving.radialCount() + ", but the reference has L = " + fixed.bandlimit() + " and R = "
                    + fixed.radialCount() + "; expand both in the same basis.");
        }
        return new BestRotation(Bands.of(moving), Bands.of(fixed))
                .climbAll(0.15, 400)
                .get(0)
                .rotation();
    }

    /** Returns the rotations at which the correlation peaks above {@code least}, highest first. Some may be alike. */
    static List<Rotation> peaks(Bands moving, Bands fixed, double least) {
        return new BestRotation(moving, fixed)
                .climbAll(1 - least, 1500).stream()
                        .filter(peak -> peak.terms()[0] > least)
                        .map(Peak::rotation)
                        .toList();
    }

    /** Climbs from the identity, and from the local maxima among so many grid points within {@code depth} of the top. */
    private List<Peak> climbAll(double depth, int points) {
        int bandlimit = cross.bandlimit();
        Grid grid = Grid.even(Math.min(128, Math.max(24, 4 * bandlimit)));
        Peaks peaks = new Peaks(grid, bandlimit, points, 1);
        peaks.scan(TileRotator.broadcast(cross), depth);
        return Stream.concat(Stream.of(Rotation.identity()), peaks.localMaxima(0, MAX_STARTS).stream())
                .map(start -> climb(start, 2 * Math.PI / grid.alphas()))
                .sorted(Comparator.comparingDouble(peak -> -peak.terms()[0]))
                .toList();
    }

    private Peak climb(Rotation start, double firstReach) {
        Checks.notInterrupted();
        Peak peak = at(start);
        double reach = firstReach;
        for (int i = 0; i < MAX_STEPS; i++) {
            Correlation.Step step = Correlation.step(peak.terms(), reach);
            Rotation next = peak.rotation().times(step.turn());
            // So near the top, the value no longer tells better from worse, but the gradient does.
            if (step.angle() < 1e-6) {
                return new Peak(next, peak.terms());
            }
            Peak moved = at(next);
            if (moved.terms()[0] > peak.terms()[0]) {
                peak = moved;
            } else {
                reach = step.angle() / 4;
            }
        }
        return peak;
    }

    private Peak at(Rotation rotation) {
        Bands turned = Wigner.matrices(cross.bandlimit(), rotation.inverse()).times(cross);
        double[] terms = new double[Correlation.TERMS];
        for (int l = 1; l <= cross.bandlimit(); l++) {
            for (int t = 0; t < terms.length; t++) {
                terms[t] += termMatrices.get(l).get(t).inner(turned.band(l));
            }
        }
        return new Peak(rotation, terms);
    }
}
