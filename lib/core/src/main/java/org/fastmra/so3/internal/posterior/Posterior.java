package org.fastmra.so3.internal.posterior;

/**
 * The primitive behind every likelihood method: the posterior p(g) ∝ exp Σ_l ⟨D_l(g), C_l⟩ of each observation's
 * rotation, where C_l = Y_l F_lᵀ / σ².
 */
public interface Posterior {
    /** From a batch's cross matrices, fills its mean Wigner matrices and its log-evidence. */
    void infer(Batch batch);

    /** Returns the lowest degree whose cross matrices this batch needs; the scores of those below are remembered. */
    default int firstScored(Batch batch) {
        return 1;
    }
}
