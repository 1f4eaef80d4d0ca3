package org.fastmra.cli.internal.estimate;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.Classes;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.HalfSets;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.halves.Regularised;

/** The estimate of each class from all observations over SO(3), and those from their halves if they are wanted. */
record Fits(List<Estimate<BallSignal>> classes, double[] shares, Optional<HalfSets> halves) {
    /** The halves come first, since their verdict says whether a symmetry may be claimed. */
    static Fits of(Estimator<BallSignal> estimator, Observations<BallSignal> data, Engine engine, boolean withHalves) {
        Optional<HalfSets> halves = withHalves ? Optional.of(So3.halves(estimator, data, engine)) : Optional.empty();
        boolean nothingFound = halves.isPresent() && !halves.get().found();
        return new Fits(
                List.of(Regularised.afterHalves(nothingFound, estimator).fit(data, engine)), new double[] {1}, halves);
    }

    /** Each half is sorted on its own, since members that one signal has chosen would agree by that choice. */
    static Fits ofClasses(
            Estimator<BallSignal> estimator,
            Observations<BallSignal> data,
            int count,
            Engine engine,
            boolean withHalves) {
        Classes<BallSignal> found = So3.classes(estimator, data, count, engine);
        Estimator<BallSignal> quiet = Regularised.forHalfSet(estimator);
        Estimator<BallSignal> first = ClassOutputs.nearest(
                found.estimates().get(0).signal(),
                half -> So3.classes(quiet, half, count, engine),
                (a, b) -> Bands.of(So3.align(a, b)).minus(Bands.of(b)).energy());
        return new Fits(
                found.estimates(),
                found.shares(),
                withHalves ? Optional.of(So3.halves(first, data, engine)) : Optional.empty());
    }

    Estimate<BallSignal> whole() {
        return classes.get(0);
    }
}
