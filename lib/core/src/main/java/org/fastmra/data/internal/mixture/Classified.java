package org.fastmra.data.internal.mixture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.data.Classes;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Fit;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.StateTable;
import org.fastmra.internal.Checks;

/** The one implementation of {@link Classes}. */
public final class Classified<S> implements Classes<S> {
    private final List<Estimate<S>> estimates;
    private final double[] shares;
    private final int[] labels;

    private Classified(List<Estimate<S>> estimates, double[] shares, int[] labels) {
        this.estimates = estimates;
        this.shares = shares;
        this.labels = labels;
    }

    /** Refuses a number of classes that is out of range, or too large for the observations or the heap. */
    public static void check(Observations<?> data, int classes) {
        Mixing.checked(classes);
        Checks.atLeast(
                "For " + classes + " classes, the number of observations",
                data.count(),
                classes > 1 ? (long) Split.LEAST_MEMBERS * classes : 2);
        StateTable.checkFits(data.count(), classes + 1);
    }

    /** Fits the estimator to each class's drawn members. */
    public static <S> Classes<S> fit(Estimator<S> estimator, Observations<S> data, Labels sorted, Run run) {
        double[] shares = sorted.shares();
        List<Integer> order = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(kind -> -shares[kind]))
                .toList();
        List<int[]> members = sorted.drawn(0);
        double sorting = run.account().seconds();
        List<Estimate<S>> estimates = order.stream()
                .map(kind -> run.enclose(() -> estimator.fit(Dataset.of(data).select(members.get(kind)), run.engine())))
                .<Estimate<S>>map(fit -> Fit.withSignal(fit, fit.signal()).after(sorting))
                .toList();
        return new Classified<>(
                estimates,
                order.stream().mapToDouble(kind -> shares[kind]).toArray(),
                IntStream.range(0, sorted.count())
                        .map(i -> 1 + order.indexOf(sorted.likeliest(i)))
                        .toArray());
    }

    @Override
    public List<Estimate<S>> estimates() {
        return estimates;
    }

    @Override
    public double[] shares() {
        return shares.clone();
    }

    @Override
    public int[] labels() {
        return labels.clone();
    }

    @Override
    public String toString() {
        return "Classes of " + labels.length + " observations by "
                + estimates.get(0).label() + ", with shares "
                + Arrays.stream(shares).mapToObj(Checks::brief).collect(Collectors.joining(", "));
    }
}
