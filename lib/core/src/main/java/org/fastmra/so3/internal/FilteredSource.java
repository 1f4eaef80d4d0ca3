package org.fastmra.so3.internal;

import org.fastmra.data.internal.Source;

/**
 * Observations that each saw the signal through a filter, such as a missing wedge. Read as a plain source their noise
 * is white on average, which is enough for marching. In the exact model a filter W adds −½ ⟨W, D(g) P(F)⟩ to the score,
 * in place of the constant −½ ‖F‖². That has the form of the data's term, so {@link FilteredStep} treats it as more
 * columns of the observation and of the signal, and every posterior serves unchanged.
 */
public interface FilteredSource extends Source {
    /** Returns each observation's W, with the rows of this source. */
    Source filters();

    /** Returns P(F), for a signal of this source's shape. */
    double[][][] power(double[][][] bands);

    /** Returns EM's next signal, from the means of DᵀY and of DᵀW. The search for it begins at {@code start}. */
    double[][][] maximise(double[][][] start, double[][][] data, double[][][] filters);
}
