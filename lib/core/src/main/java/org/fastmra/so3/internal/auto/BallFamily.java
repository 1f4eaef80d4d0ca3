package org.fastmra.so3.internal.auto;

import java.util.Optional;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.mixture.Family;
import org.fastmra.data.internal.mixture.Labels;
import org.fastmra.data.internal.mixture.Mixing;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.ObservationModel;

/** Observations over SO(3) as classes need them, with {@link Auto}'s own steps. */
public record BallFamily(Run run, ObservationModel model) implements Family<Bands> {
    /** Classes are found among so many observations, which bounds the time that splitting takes. */
    private static final int SAMPLE = 1 << 14;

    public static Labels sort(Run run, Observations<BallSignal> data, int classes) {
        return Mixing.sort(new BallFamily(run, BallData.mixed(run, data, classes)), classes, SAMPLE, run::warn);
    }

    @Override
    public int count() {
        return Math.toIntExact(model.count());
    }

    @Override
    public BallFamily select(int[] indices) {
        return new BallFamily(run, model.select(indices));
    }

    @Override
    public Bands search() {
        Steps steps = Steps.on(run, model);
        return steps.improve(steps.search(Optional.empty()), PointGroup.TRIVIAL, 2);
    }

    @Override
    public Bands improve(Bands signal) {
        return Steps.on(run, model).improve(signal, PointGroup.TRIVIAL, 1);
    }

    @Override
    public double[] evidences(Bands signal) {
        return model.evidences(run, signal, model.resolving(signal));
    }

    @Override
    public double similarity(Bands first, Bands second) {
        return first.correlation(second);
    }
}
