package org.fastmra.so3.internal.posterior;

import java.util.List;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * Chooses the quadrature when the user gives none. A grid needs 2l + 1 steps around a circle to hold degree l, and
 * steps of a few standard deviations to resolve a posterior's peak.
 */
public final class Quadratures {
    /** Past this curvature, peaks are narrow enough for Laplace's approximation, which is then also cheaper. */
    private static final double SHARP = 2000;

    private static final int LEAST_TO_LOCATE = 16;
    private static final int MOST_TO_LOCATE = 64;

    private Quadratures() {}

    /** Returns the curvature of a score at its peak, averaged over the axes: Σ l(l + 1) ‖F_l‖² / 3σ², in rad⁻². */
    private static double curvature(Bands bands, double sigma) {
        double curvature = 0;
        for (int l = 1; l <= bands.bandlimit(); l++) {
            curvature += l * (l + 1.0) / 3 * bands.band(l).energy() / (sigma * sigma);
        }
        return curvature;
    }

    /**
     * Returns the grid for a step of marching. A broad posterior must be integrated, or its low orders alias into the
     * band. A sharp one needs only to be located, since the Gram factor restores the size that a coarse grid blurs away.
     */
    public static Quadrature forMarching(Degrees degrees, List<Bands> signals, double sigma) {
        double curvature = signals.stream()
                .mapToDouble(bands -> curvature(bands, sigma))
                .max()
                .orElseThrow();
        int integrating = Math.max(2 * degrees.top() + 1, steps(curvature, 3));
        if (integrating <= Math.max(2 * degrees.top() + 1, LEAST_TO_LOCATE)) {
            return new ProductGrid(Grid.even(integrating));
        }
        int locating = Math.min(MOST_TO_LOCATE, steps(curvature, 20));
        return new ProductGrid(Grid.even(Math.max(locating, Math.max(LEAST_TO_LOCATE, 4 * degrees.top() / 3))));
    }

    /** Returns a quadrature that blurs the signal by a few percent at most. */
    public static Quadrature rough(Bands bands, double sigma) {
        return spanning(bands, sigma, 5);
    }

    /** Returns a quadrature whose blur is small against the noise of so many observations. */
    public static Quadrature resolving(Bands bands, double sigma, long count) {
        return spanning(bands, sigma, Math.max(2.5, Math.min(3.5, 3.5 - Math.log10((double) count / 50_000) * 0.75)));
    }

    /**
     * Returns a quadrature that gives each single posterior to about a percent. The others let a mean Wigner matrix
     * alias, by up to half its size, since that averages out over the observations.
     */
    public static Quadrature forEachPosterior(Bands bands, double sigma) {
        double curvature = curvature(bands, sigma);
        return curvature > SHARP
                ? LocalSearch.of(bands, sigma)
                : new ProductGrid(Grid.even(3 * bands.bandlimit() + 1 + steps(curvature, 3)));
    }

    private static Quadrature spanning(Bands bands, double sigma, double deviations) {
        double curvature = curvature(bands, sigma);
        return curvature > SHARP
                ? LocalSearch.of(bands, sigma)
                : new ProductGrid(Grid.even(Math.max(2 * bands.bandlimit() + 1, steps(curvature, deviations))));
    }

    private static int steps(double curvature, double deviations) {
        return (int) Math.min(1e6, Math.ceil(2 * Math.PI * Math.sqrt(curvature) / deviations));
    }
}
