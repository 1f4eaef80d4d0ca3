package org.fastmra.so3;

import java.util.List;
import java.util.OptionalDouble;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Fit;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.metrics.Fsc;
import org.fastmra.so3.internal.halves.Chance;
import org.fastmra.so3.internal.halves.Regularised;
import org.fastmra.so3.internal.halves.Significance;
import org.fastmra.volume.BallBasis;

/** Independent estimates from the two halves of the data, which show how far to trust a result. Immutable. */
public final class HalfSets {
    private static final double THRESHOLD = 0.143;

    private final Estimate<BallSignal> first;
    private final Estimate<BallSignal> second;
    private final boolean found;

    private HalfSets(Estimate<BallSignal> first, Estimate<BallSignal> second, boolean found) {
        this.first = first;
        this.second = second;
        this.found = found;
    }

    static HalfSets fit(Estimator<BallSignal> estimator, Observations<BallSignal> data, Engine engine) {
        List<Observations<BallSignal>> halves = data.halves();
        Estimator<BallSignal> quiet = Regularised.forHalfSet(estimator);
        Estimate<BallSignal> first = quiet.fit(halves.get(0), engine);
        Estimate<BallSignal> free = quiet.fit(halves.get(1), engine);
        Estimate<BallSignal> second = turned(free, BestRotation.between(free.signal(), first.signal()));
        boolean found = Significance.passes(first.signal(), second.signal(), halves.get(1), engine);
        if (!found) {
            Feedback.current().warn(Significance.NOTHING_FOUND);
        }
        return new HalfSets(first, second, found);
    }

    /** Returns the estimate from the first half. */
    public Estimate<BallSignal> first() {
        return first;
    }

    /** Returns the estimate from the second half, rotated onto the first. */
    public Estimate<BallSignal> second() {
        return second;
    }

    /** Returns whether the halves share a structure above degree 0 that chance does not explain. */
    public boolean found() {
        return found;
    }

    /** Returns both halves turned together onto a signal of their shape, such as the estimate from all the data. */
    public HalfSets alignedTo(BallSignal signal) {
        Rotation rotation = BestRotation.between(first.signal(), signal);
        return new HalfSets(turned(first, rotation), turned(second, rotation), found);
    }

    /** Returns the correlation of the two half maps; if nothing was found, {@linkplain Fsc#lessChance less that of chance}. */
    public Fsc fsc(BallBasis basis) {
        return Chance.fsc(first.signal(), second.signal(), basis, found);
    }

    /** Returns the resolution at an FSC of 0.143, in the basis's units, or nothing if nothing was {@link #found()}. */
    public OptionalDouble resolution(BallBasis basis) {
        return found ? OptionalDouble.of(fsc(basis).resolution(THRESHOLD)) : OptionalDouble.empty();
    }

    private static Estimate<BallSignal> turned(Estimate<BallSignal> estimate, Rotation rotation) {
        return Fit.withSignal(estimate, estimate.signal().rotate(rotation));
    }

    @Override
    public String toString() {
        return "Half sets of " + first.count() + " and " + second.count() + " observations by " + first.label()
                + (found ? "" : "; nothing was found");
    }
}
