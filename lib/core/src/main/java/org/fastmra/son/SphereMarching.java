package org.fastmra.son;

import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.march.Marcher;
import org.fastmra.so3.internal.march.Variant;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.posterior.RandomRotations;

/**
 * The paper's Algorithm 2 over SO(n). Above three dimensions the hand comes from the mean of det(Y₁ F₁ᵀ), if that stands
 * clear of the noise. Otherwise both hands are marched, and the likelier is kept. Immutable.
 */
public final class SphereMarching implements Estimator<SphereSignal> {
    private final SphereType type;
    private final RandomRotations rule;
    private final int sweeps;

    SphereMarching(SphereType type, int rotations, int sweeps) {
        this.type = type;
        this.rule = type.rotations(rotations);
        this.sweeps = sweeps;
    }

    /** Returns this method on {@code count} fixed random rotations, from 1 to a million. */
    public SphereMarching rotations(int count) {
        return new SphereMarching(type, count, sweeps);
    }

    /** Returns this method with sweeps after the march, each of which estimates every degree anew from all others. */
    public SphereMarching sweeps(int count) {
        Checks.atLeast("The number of sweeps", count, 0);
        return new SphereMarching(type, rule.count(), count);
    }

    @Override
    public String name() {
        return Variant.FAST_MLE.method;
    }

    @Override
    public Estimate<SphereSignal> fit(Observations<SphereSignal> data, Engine engine) {
        BallData.checkGroup(data, type.group());
        return Marcher.fit(Variant.FAST_MLE, Optional.of(rule), sweeps, data, engine);
    }

    @Override
    public String toString() {
        return Variant.FAST_MLE.label + " over " + type.group() + ", " + rule + ", " + sweeps + " sweeps";
    }
}
