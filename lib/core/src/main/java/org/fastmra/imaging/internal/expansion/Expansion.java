package org.fastmra.imaging.internal.expansion;

import java.util.Set;
import org.fastmra.so3.internal.model.FilteredModel;

/** Some particles' whitened coefficients, and the harmonics of their weights. */
public final class Expansion implements AutoCloseable {
    private final Store coefficients;
    private final Store weights;
    private final FilteredModel model;
    private final Set<Expansion> open;

    Expansion(Store coefficients, Store weights, FilteredModel model, Set<Expansion> open) {
        this.open = open;
        this.coefficients = coefficients;
        this.weights = weights;
        this.model = model;
    }

    /** Returns the particles, in the order in which they were placed, as observations with σ = 1. */
    public FilteredModel model() {
        return model;
    }

    /** Releases the particles that were sent to a cluster. */
    @Override
    public void close() {
        open.remove(this);
        coefficients.release();
        weights.release();
    }
}
