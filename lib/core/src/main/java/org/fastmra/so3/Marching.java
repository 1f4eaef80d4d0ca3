package org.fastmra.so3;

import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.march.Marcher;
import org.fastmra.so3.internal.march.Variant;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.RandomRotations;

/**
 * Frequency marching: each degree is estimated from what the degrees below it say about the rotations. Both hands are
 * marched, and the likelier is kept. Immutable; see {@link So3#fastMle()} and {@link So3#regression()}.
 */
public final class Marching implements Estimator<BallSignal> {
    private final Variant variant;
    private final Optional<Quadrature> quadrature;
    private final int sweeps;

    Marching(Variant variant, Optional<Quadrature> quadrature, int sweeps) {
        this.variant = variant;
        this.quadrature = quadrature;
        this.sweeps = sweeps;
    }

    /** Returns this method on {@code count} fixed random rotations, as in the paper, in place of a product grid. */
    public Marching rotations(int count) {
        return new Marching(variant, Optional.of(new RandomRotations(count)), sweeps);
    }

    /** Returns this method on a fixed product grid, of 1 to 512 angles each. Multiples of 4 in α and γ are fastest. */
    public Marching grid(int alphas, int betas, int gammas) {
        return new Marching(variant, Optional.of(new ProductGrid(new Grid(alphas, betas, gammas))), sweeps);
    }

    /** Returns this method with sweeps after the march, each of which estimates every degree anew from all others. */
    public Marching sweeps(int count) {
        Checks.atLeast("The number of sweeps", count, 0);
        return new Marching(variant, quadrature, count);
    }

    @Override
    public String name() {
        return variant.method;
    }

    /** Measures the moments and returns the march at degree 1, to be taken on one step at a time. */
    public March start(Observations<BallSignal> data) {
        return start(data, Engine.threads());
    }

    /** The same on the given engine, which the march's steps use too. */
    public March start(Observations<BallSignal> data, Engine engine) {
        try (Run run = new Run(variant.label, engine)) {
            Marcher marcher = Marcher.of(run, variant, BallData.model(run, data), quadrature);
            return new March(marcher, engine, marcher.start(run));
        }
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        return Marcher.fit(variant, quadrature, sweeps, data, engine);
    }

    @Override
    public String toString() {
        return variant.label + " over SO(3), "
                + quadrature.map(Object::toString).orElse("chosen grids") + ", " + sweeps + " sweeps";
    }
}
