package org.fastmra.cli.internal.estimate;

import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.so3.HalfSets;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.halves.Regularised;

/** The estimate from all observations over SO(3), and those from their halves if they are wanted. */
record Fits(Estimate<BallSignal> whole, Optional<HalfSets> halves) {
    /** The halves come first, since their verdict says whether a symmetry may be claimed. */
    static Fits of(Estimator<BallSignal> estimator, Observations<BallSignal> data, Engine engine, boolean withHalves) {
        Optional<HalfSets> halves = withHalves ? Optional.of(So3.halves(estimator, data, engine)) : Optional.empty();
        boolean nothingFound = halves.isPresent() && !halves.get().found();
        return new Fits(Regularised.afterHalves(nothingFound, estimator).fit(data, engine), halves);
    }
}
