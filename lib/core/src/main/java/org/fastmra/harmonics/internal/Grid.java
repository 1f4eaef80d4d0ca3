package org.fastmra.harmonics.internal;

import java.io.Serializable;
import org.fastmra.internal.Checks;

/**
 * A product grid on SO(3): even steps in α and γ, and Gauss–Legendre nodes in cos β. It integrates degree l exactly
 * when it has more than l steps in α and γ, and more than l / 2 nodes.
 */
public record Grid(int alphas, int betas, int gammas) implements Serializable {
    private static final int MAX_STEPS = 512;

    public Grid {
        Checks.inRange("The number of angles in alpha", alphas, 1, MAX_STEPS);
        Checks.inRange("The number of angles in beta", betas, 1, MAX_STEPS);
        Checks.inRange("The number of angles in gamma", gammas, 1, MAX_STEPS);
    }

    /** Returns the grid with like spacing along all three angles, and at least this many steps around a circle. */
    public static Grid even(int steps) {
        int folded = (steps + 3) / 4 * 4;
        return new Grid(folded, folded / 2, folded);
    }

    @Override
    public String toString() {
        return alphas + " x " + betas + " x " + gammas;
    }
}
