package org.fastmra.so3.internal.march;

import org.fastmra.so3.internal.model.Moments;

/** The estimators that march as Algorithm 2 does. */
public enum Variant {
    FAST_MLE("fast-mle", "fast MLE"),
    REGRESSION("regression", "regression"),
    SINGLE_PASS("single-pass", "single pass");

    /** As the command line spells it, and as a caption does. */
    public final String method;

    public final String label;

    Variant(String method, String label) {
        this.method = method;
        this.label = label;
    }

    FastMle algorithm(Moments moments, Integrals integrals) {
        return switch (this) {
            case FAST_MLE -> new FastMle(moments, integrals);
            case REGRESSION -> new Regression(moments, integrals);
            case SINGLE_PASS -> new SinglePass(moments, integrals);
        };
    }
}
