package org.fastmra.harmonics.internal;

import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/** The rule on [−1, 1] that is exact up to degree 2n − 1. Its nodes ascend, and its weights add up to 2. */
public record GaussLegendre(double[] nodes, double[] weights) {
    private static final LegendreRuleFactory RULES = new LegendreRuleFactory();

    /** Returns the rule of {@code count} nodes, at most 1,000. */
    public static GaussLegendre of(int count) {
        synchronized (RULES) {
            Pair<double[], double[]> rule = RULES.getRule(count);
            return new GaussLegendre(rule.getFirst(), rule.getSecond());
        }
    }
}
