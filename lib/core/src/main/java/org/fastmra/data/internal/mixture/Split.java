package org.fastmra.data.internal.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;

/**
 * One class, parted in two along the direction in which its aligned members differ most. Two signals are fitted to
 * different members, and so differ a little along that direction. Other members are then dealt evenly to the one that
 * they favour, which widens the difference: a power iteration. Two batches take turns, so that no member is judged by a
 * signal that holds its own noise.
 *
 * @param parent the class that was split
 * @param second the members that favour the second signal, as places among the parent's
 * @param gain how much likelier unseen members are under both signals than under one, in nats over the class
 */
public record Split<S>(int parent, List<S> signals, int[] second, double gain, double similarity) {
    /** Each of two batches must give each of two signals a pair of members. */
    public static final int LEAST_MEMBERS = 8;

    private static final int MOST_STEPS = 10;

    /** A split has settled when a batch is dealt as before, but for this share. */
    private static final double SETTLED = 0.08;

    /** Signals that correlate by less may be different molecules, which one orientation does not serve. */
    private static final double ALIKE = 0.75;

    /** Tries each class, and returns the split that gains most. */
    public static <S> Split<S> best(Family<S> family, List<S> classes, List<int[]> members) {
        return IntStream.range(0, classes.size())
                .filter(kind -> members.get(kind).length >= LEAST_MEMBERS)
                .mapToObj(kind -> of(kind, family.select(members.get(kind)), classes.get(kind)))
                .max(Comparator.comparingDouble(Split::gain))
                .orElseThrow(() -> new FastmraException(
                        "No class has the " + LEAST_MEMBERS + " members that a split needs; ask for no more than "
                                + classes.size() + ", or give more data."));
    }

    /** Returns a warning if this split, of one of so many classes, found nothing. */
    public Optional<String> doubt(int classes) {
        return gain > 0
                ? Optional.empty()
                : Optional.of("Splitting " + classes + (classes == 1 ? " class" : " classes") + " into " + (classes + 1)
                        + " explained unseen data no better, so two classes may differ only by noise.");
    }

    private static <S> Split<S> of(int kind, Family<S> members, S parent) {
        int count = members.count();
        List<Family<S>> batches = List.of(members.select(every(2, 0, count)), members.select(every(2, 1, count)));
        List<S> signals = List.of(
                members.select(every(4, 0, count)).improve(parent),
                members.select(every(4, 2, count)).improve(parent));
        List<BitSet> deals = new ArrayList<>();
        for (int step = 1; step < MOST_STEPS; step++) {
            Family<S> batch = batches.get(step % 2);
            BitSet deal =
                    upperHalf(Labels.of(batch, signals, new double[] {0.5, 0.5}).odds(1, 0));
            signals = List.of(
                    batch.select(IntStream.range(0, batch.count())
                                    .filter(i -> !deal.get(i))
                                    .toArray())
                            .improve(signals.get(0)),
                    batch.select(deal.stream().toArray()).improve(signals.get(1)));
            deals.add(deal);
            if (step % 2 == 1 && step > 1 && differing(deal, deals.get(step - 3)) < SETTLED * batch.count()) {
                break;
            }
        }
        // The last step was on the odd batch, so the even one is unseen.
        Labels both = Labels.of(members, signals, new double[] {0.5, 0.5});
        double[] single = batches.get(0).evidences(batches.get(1).improve(parent));
        double gain = 2
                * IntStream.range(0, single.length)
                        .mapToDouble(i -> both.logLikelihood(2 * i) - single[i])
                        .sum();
        return new Split<>(
                kind,
                signals,
                secondOf(both.drawn(0), count),
                gain,
                members.similarity(signals.get(0), signals.get(1)));
    }

    /** The smaller class may have been filled up from the other, and keeps what it has. */
    private static int[] secondOf(List<int[]> drawn, int count) {
        return drawn.get(1).length < drawn.get(0).length
                ? drawn.get(1)
                : IntStream.range(0, count)
                        .filter(i -> Arrays.binarySearch(drawn.get(0), i) < 0)
                        .toArray();
    }

    private static int[] every(int step, int first, int count) {
        return IntStream.iterate(first, i -> i < count, i -> i + step).toArray();
    }

    private static BitSet upperHalf(double[] values) {
        BitSet upper = new BitSet();
        IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .skip(values.length / 2)
                .forEach(upper::set);
        return upper;
    }

    private static int differing(BitSet first, BitSet second) {
        BitSet either = (BitSet) first.clone();
        either.xor(second);
        return either.cardinality();
    }

    public boolean areAlike() {
        return similarity > ALIKE;
    }

    /** Returns the classes with the first signal in the parent's place, and the second at the end. */
    public List<S> applyTo(List<S> classes) {
        List<S> more = new ArrayList<>(classes);
        more.set(parent, signals.get(0));
        more.add(signals.get(1));
        return more;
    }
}
