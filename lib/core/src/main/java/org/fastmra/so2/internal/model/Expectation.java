package org.fastmra.so2.internal.model;

import org.hipparchus.complex.Complex;

/**
 * What the observations' posteriors under a signal give.
 *
 * @param logLikelihood that of the signal, for an observation
 * @param aligned the mean of y_k w_k at the frequencies that were asked for, and zero elsewhere. At a frequency that the
 *     signal lacks, it is Z_k of equation (13)
 */
public record Expectation(double logLikelihood, Complex[] aligned) {}
