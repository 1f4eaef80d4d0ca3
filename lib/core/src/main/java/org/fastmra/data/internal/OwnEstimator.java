package org.fastmra.data.internal;

import java.util.function.Function;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;

/** A user's function as an estimator. */
public record OwnEstimator<S>(String name, Function<Observations<S>, S> method) implements Estimator<S> {
    public OwnEstimator {
        if (name.isBlank()) {
            throw new IllegalArgumentException("The estimator's name is blank; give one for tables and figures.");
        }
    }

    @Override
    public Estimate<S> fit(Observations<S> data, Engine engine) {
        Engine local = SummingEngine.of(engine).local();
        if (!local.equals(engine)) {
            Feedback.current()
                    .warn("The estimator " + name
                            + " is your own code, so it runs in this process, with no checkpoint.");
        }
        try (Run run = new Run(name, local)) {
            S signal = run.enclose(() -> method.apply(data));
            if (signal == null) {
                throw new IllegalArgumentException("The estimator " + name + " returned null; return a signal.");
            }
            return run.estimate(name, signal, data.count(), data.sigma().orElse(Double.NaN));
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
