package org.fastmra.notebook;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.fastmra.notebook.internal.Numbers;

/** A measured value, and its 95% confidence interval by Student's t. Immutable. */
public final class Interval {
    private final double value;
    private final double low;
    private final double high;

    private Interval(double value, double one, double other) {
        this.value = value;
        this.low = Math.min(one, other);
        this.high = Math.max(one, other);
    }

    static Interval ofMean(double[] trials) {
        if (trials.length < 2 || !Arrays.stream(trials).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("No interval follows from "
                    + Arrays.stream(trials).limit(12).boxed().toList() + "; give two or more finite values.");
        }
        var statistics = new DescriptiveStatistics(trials);
        double reach = new TDistribution(trials.length - 1.0).inverseCumulativeProbability(0.975)
                * statistics.getStandardDeviation()
                / Math.sqrt(trials.length);
        return new Interval(statistics.getMean(), statistics.getMean() - reach, statistics.getMean() + reach);
    }

    static Interval ofRatio(double[] above, double[] below) {
        if (above.length != below.length) {
            throw new IllegalArgumentException("There are " + above.length + " values over " + below.length
                    + "; give one of each for every trial.");
        }
        double[] logs = new double[above.length];
        Arrays.setAll(logs, trial -> Math.log(above[trial] / below[trial]));
        if (!Arrays.stream(logs).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("A ratio is zero, negative or not finite; give positive values.");
        }
        return ofMean(logs).map(Math::exp);
    }

    /** Returns the best estimate. */
    public double value() {
        return value;
    }

    /** Returns the lower end. */
    public double low() {
        return low;
    }

    /** Returns the upper end. */
    public double high() {
        return high;
    }

    /** Returns the interval of a function of the value. The function must only rise, or only fall. */
    public Interval map(DoubleUnaryOperator function) {
        return new Interval(function.applyAsDouble(value), function.applyAsDouble(low), function.applyAsDouble(high));
    }

    @Override
    public String toString() {
        return Numbers.readable(value) + " (" + Numbers.readable(low) + " to " + Numbers.readable(high) + ")";
    }
}
