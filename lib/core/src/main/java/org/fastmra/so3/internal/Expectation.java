package org.fastmra.so3.internal;

/**
 * What an E-step finds under one signal, as means over the observations. With μ_l the posterior mean of D_l, the
 * matrices are indexed by degree, and are empty for degrees that were not asked for.
 *
 * @param logLikelihood log mean_g exp(−‖Y − gF‖² / 2σ²), over the degrees that were read
 * @param aligned mean μ_lᵀ Y_l, which is EM's next signal; degree 0 is always there
 * @param certainty mean μ_lᵀ μ_l: the identity if the rotations are known, and zero if nothing is
 */
public record Expectation(double logLikelihood, double[][][] aligned, double[][][] certainty) {}
