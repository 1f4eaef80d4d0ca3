package org.fastmra.imaging.internal.expansion;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.FilterTerm;

/** The particles' filters as the model of their observations sees them, in the units of the stored weights. */
final class ParticleFilters implements FilterTerm {
    // Transient, so that a cache's key passes them over: the coefficients and weights already tell particles apart.
    private final transient WhitenedBasis basis;
    private final transient WedgeTerm term;
    private final transient SphericalMean sphere;
    private final double weightUnit;

    ParticleFilters(WhitenedBasis basis, WedgeTerm term, SphericalMean sphere, double weightUnit) {
        this.basis = basis;
        this.term = term;
        this.sphere = sphere;
        this.weightUnit = weightUnit;
    }

    double weightUnit() {
        return weightUnit;
    }

    @Override
    public Bands power(Bands signal) {
        return Bands.ofRows(term.power(signal.rows()).times(weightUnit));
    }

    @Override
    public Bands solve(Bands start, Bands data, Bands filters) {
        return Bands.ofRows(term.solve(start.rows(), data.rows(), filters.rows().times(weightUnit)));
    }

    @Override
    public Bands whiten(BallSignal signal) {
        Bands whitened = basis.fromBall(signal);
        return whitened.band(0).inner(sphere.band()) < 0 ? whitened.times(-1) : whitened;
    }
}
