package org.fastmra.so3.internal.model;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;

/** What a {@link FilteredModel} must know of the basis in which its observations and their filters are given. */
public interface FilterTerm {
    /** Returns P(F), such that ⟨W, D(g) P⟩ is the energy that the filter W lets through of the turned signal. */
    Bands power(Bands signal);

    /** Moves a signal towards the F that maximises ⟨data, F⟩ − ½ ⟨filters, P(F)⟩. */
    Bands solve(Bands start, Bands data, Bands filters);

    /** Returns a signal of the ball basis in this one, with the observations' sign of contrast, at any scale. */
    Bands whiten(BallSignal signal);
}
