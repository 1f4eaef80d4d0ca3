package org.fastmra.so3.internal.model;

import org.fastmra.harmonics.internal.Bands;

/**
 * What an E-step finds under one signal, as means over the observations. μ_l is the posterior mean of D_l, the paper's
 * s[l] / s[0]. What was not asked for is zero.
 *
 * @param logLikelihood log mean_g exp(−‖Y − gF‖² / 2σ²), over the degrees that were read
 * @param aligned mean μ_lᵀ Y_l: the observations as the model reads them, turned back. Degree 0 is always there
 * @param certainty mean μ_lᵀ μ_l: the identity if the rotations are known, and zero if nothing is
 */
public record Expectation(double logLikelihood, Bands aligned, Bands certainty) {
    Expectation plusLogLikelihood(double term) {
        return new Expectation(logLikelihood + term, aligned, certainty);
    }

    public Expectation plus(double factor, Expectation other) {
        return new Expectation(
                logLikelihood + factor * other.logLikelihood,
                aligned.plus(factor, other.aligned),
                certainty.plus(factor, other.certainty));
    }
}
