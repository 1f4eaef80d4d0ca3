package org.fastmra.so2.internal.bispectrum;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.march.LostFrequencies;
import org.fastmra.so2.internal.model.PlainModel;

/** Frequency marching on the bispectrum: magnitudes from the second moment, and phases from the third. */
public record Bispectrum() implements Estimator<CircleSignal> {
    @Override
    public String name() {
        return "bispectrum";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Bispectrum", engine)) {
            PlainModel model = PlainModel.of(run, data);
            LostFrequencies.warn(run, model);
            return model.estimate(run, name(), Triples.measure(run, model).march(model));
        }
    }

    @Override
    public String toString() {
        return "SO(2) bispectrum";
    }
}
