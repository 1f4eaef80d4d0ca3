package org.fastmra.imaging.internal.expansion;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.FilterTerm;

/** The particles' filters as the model of their observations sees them, in the units of the stored weights. */
record ParticleFilters(Whitening whitening, WedgeTerm term) implements FilterTerm {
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
