package org.fastmra.data.internal.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;

/** Fits a mixture by stochastic EM: one signal first, and then one more from each {@link Split}. */
public record Mixing<S>(Family<S> family, List<S> signals, Labels labels) {
    private static final int MOST_STEPS = 25;

    /** The likelihood has settled when a step gains fewer nats per observation than this. */
    private static final double SETTLED = 1e-3;

    private static final int MOST_CLASSES = 20;

    /** Returns a user's number of classes, or refuses it. */
    public static int checked(int classes) {
        return Checks.inRange("The number of classes", classes, 1, MOST_CLASSES);
    }

    /** Returns the posteriors under so many classes, which are found among the first {@code sample} observations. */
    public static <S> Labels sort(Family<S> all, int classes, int sample, Consumer<String> warn) {
        Family<S> family =
                all.select(IntStream.range(0, Math.min(all.count(), sample)).toArray());
        Mixing<S> mixing = of(family, List.of(family.improve(family.search())), new double[] {1});
        while (mixing.signals().size() < classes) {
            mixing = mixing.grown(warn);
        }
        return family.count() == all.count()
                ? mixing.labels()
                : of(all, mixing.signals(), mixing.labels().shares()).settled().labels();
    }

    private static <S> Mixing<S> of(Family<S> family, List<S> signals, double[] shares) {
        return new Mixing<>(family, signals, Labels.of(family, signals, shares));
    }

    private Mixing<S> grown(Consumer<String> warn) {
        Split<S> split = Split.best(family, signals, labels.drawn(0));
        split.doubt(signals.size()).ifPresent(warn);
        double[] shares = Arrays.copyOf(labels.shares(), signals.size() + 1);
        shares[split.parent()] /= 2;
        shares[signals.size()] = shares[split.parent()];
        Mixing<S> parted = of(family, split.applyTo(signals), shares).settled();
        return split.areAlike() ? parted : parted.searchedAgain();
    }

    /** What grew from a blend may have stuck half way, so searches among each class's members compete with it. */
    private Mixing<S> searchedAgain() {
        List<S> found = labels.drawn(0).stream()
                .map(members -> family.select(members).search())
                .toList();
        Mixing<S> other = of(family, found, labels.shares()).settled();
        return other.labels().logLikelihood() > labels.logLikelihood() ? other : this;
    }

    private Mixing<S> settled() {
        Mixing<S> mixing = this;
        for (int step = 1; step <= MOST_STEPS; step++) {
            Mixing<S> next = mixing.stepped(step);
            double gain = next.labels().logLikelihood() - mixing.labels().logLikelihood();
            mixing = next;
            if (gain < SETTLED * family.count()) {
                break;
            }
        }
        return mixing;
    }

    private Mixing<S> stepped(long seed) {
        List<int[]> members = labels.drawn(seed);
        return of(
                family,
                IntStream.range(0, signals.size())
                        .mapToObj(kind -> family.select(members.get(kind)).improve(signals.get(kind)))
                        .toList(),
                members.stream()
                        .mapToDouble(ofKind -> (double) ofKind.length / family.count())
                        .toArray());
    }
}
