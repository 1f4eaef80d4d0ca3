package org.fastmra.imaging.internal.expansion;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.FilterTerm;

/** The particles' filters as the model of their observations sees them, in the units of the stored weights. */
final class ParticleFilters implements FilterTerm {
    // Transient, so that a cache's key passes them over: the stored coefficients and weights already tell particles
    // apart.
    private final transient Whitening whitening;
    private final transient WedgeTerm term;

    ParticleFilters(Whitening whitening) {
        this.whitening = whitening;
        this.term = new WedgeTerm(whitening.basis());
    }

    @Override
    public Bands power(Bands signal) {
        return Bands.ofRows(term.power(signal.rows()).times(whitening.weightUnit()));
    }

    @Override
    public Bands solve(Bands start, Bands data, Bands filters) {
        return Bands.ofRows(term.solve(start.rows(), data.rows(), filters.rows().times(whitening.weightUnit())));
    }

    @Override
    public Bands whiten(BallSignal signal) {
        Bands whitened = whitening.basis().fromBall(signal);
        double contrast = whitened.band(0).inner(Matrix.of(whitening.sphere().coefficients()));
        return contrast < 0 ? whitened.times(-1) : whitened;
    }
}
