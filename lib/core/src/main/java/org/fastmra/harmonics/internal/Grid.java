package org.fastmra.harmonics.internal;

import java.io.Serializable;
import org.fastmra.internal.Checks;

/**
 * A product grid on SO(3): even steps in α and γ, and Gauss–Legendre nodes in cos β. It integrates degree l exactly
 * when it has more than l steps in α and γ, and more than l / 2 nodes.
 *
 * @param tapers whether γ has fewer steps towards the poles, where α and γ come to be the same turn. That saves a
 *     quarter of the rotations
 */
public record Grid(int alphas, int betas, int gammas, boolean tapers) implements Serializable {
    private static final int MAX_STEPS = 512;

    /** A whole grid is finer than it need be away from the equator, and its error is that much less. This keeps most of it. */
    private static final double SPARE = 1.1;

    public Grid {
        Checks.inRange("The number of angles in alpha", alphas, 1, MAX_STEPS);
        Checks.inRange("The number of angles in beta", betas, 1, MAX_STEPS);
        Checks.inRange("The number of angles in gamma", gammas, 1, MAX_STEPS);
    }

    public Grid(int alphas, int betas, int gammas) {
        this(alphas, betas, gammas, false);
    }

    /** Returns the grid with like spacing along all three angles, and at least this many steps around a circle. */
    public static Grid even(int steps) {
        int folded = (steps + 3) / 4 * 4;
        return new Grid(folded, folded / 2, folded);
    }

    public Grid tapered() {
        return new Grid(alphas, betas, gammas, true);
    }

    /** Returns the steps in γ at a tilt. */
    int gammasAt(double beta) {
        return tapers ? Math.min(gammas, 4 * (int) Math.ceil((SPARE * gammas * Math.sin(beta) + 1) / 4)) : gammas;
    }

    @Override
    public String toString() {
        return alphas + " x " + betas + " x " + gammas;
    }
}
