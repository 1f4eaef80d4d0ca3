package org.fastmra.imaging.internal.sorting;

import java.util.Arrays;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Directions;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.FilteredModel;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadratures;

/**
 * How well a class's members show its molecule.
 *
 * @param certainty the share of the energy above degree 0 that a particle's posterior does not blur away
 * @param gain the nats that a particle gains from that energy, on average
 * @param unseen the share of directions in the map's transform that the members hardly measured
 */
public record Sight(double certainty, double gain, double unseen) {
    /** A direction with less than this share of the mean weight counts as unseen. The harmonics ring by half as much. */
    private static final double FAINT = 0.15;

    private static final int DIRECTIONS = 1000;

    /** Below this, a posterior blurs most of the shape away. */
    private static final double CERTAIN = 0.5;

    private static final double OVER_CHANCE = 1.5;

    /** Returns whether the poses are sharp, and gain clearly more than a search finds in noise. */
    public boolean isCertain() {
        return certainty > CERTAIN && gain > OVER_CHANCE * Junk.BY_CHANCE;
    }

    static Sight of(FilteredModel members, Bands signal, PointGroup symmetry, Run run) {
        Inference inference = Inference.of(
                        Quadratures.rough(signal, members.sigma()), Quadrature.Degrees.all(signal.bandlimit()))
                .withCertainty();
        Expectation found = members.expect(run, "checking the views", List.of(signal), inference)
                .get(0);
        double energy = signal.anisotropicEnergy();
        Matrix weights = symmetry.average(members.coverage(found)).rows();
        // The lowest spheres are too small to have directions.
        Matrix outer = Matrix.of(weights.columns(), 1, (sphere, one) -> 4 * sphere > weights.columns() ? 1 : 0);
        double[] byDirection = Directions.harmonics(signal.bandlimit(), Directions.even(DIRECTIONS))
                .times(weights.times(outer))
                .flatten();
        double mean = Arrays.stream(byDirection).average().orElseThrow();
        return new Sight(
                energy > 0 ? signal.anisotropicInner(found.certainty().times(signal)) / energy : 0,
                energy / 2,
                (double) Arrays.stream(byDirection)
                                .filter(weight -> weight < FAINT * mean)
                                .count()
                        / DIRECTIONS);
    }
}
