package org.fastmra.so3.internal.model;

import java.io.Serializable;
import java.util.List;
import org.fastmra.data.internal.StateCache;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * What an E-step is asked for, and how it integrates over the rotations.
 *
 * @param wantsCertainty whether to sum μᵀμ too
 * @param runningScores none, or one for each signal: see {@link Quadrature#runningScores}
 */
public record Inference(Quadrature rule, Degrees degrees, boolean wantsCertainty, List<StateCache> runningScores)
        implements Serializable {
    public static Inference of(Quadrature rule, Degrees degrees) {
        return new Inference(rule, degrees, false, List.of());
    }

    public Inference withCertainty() {
        return new Inference(rule, degrees, true, runningScores);
    }
}
