package org.fastmra.data.internal.mixture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Each observation's posterior over some classes. */
public final class Labels {
    /** A class keeps at least the members that a fit needs, and this share of an even part. */
    public static final int LEAST_MEMBERS = 2;

    public static final double LEAST_SHARE = 0.05;

    /** For each class and observation, the log of the class's share times the observation's likelihood. */
    private final double[][] scores;

    private final double[] logLikelihoods;

    private Labels(double[][] scores) {
        this.scores = scores;
        this.logLikelihoods =
                IntStream.range(0, count()).mapToDouble(this::logSum).toArray();
    }

    static <S> Labels of(Family<S> family, List<S> signals, double[] shares) {
        return new Labels(IntStream.range(0, signals.size())
                .mapToObj(kind -> Arrays.stream(family.evidences(signals.get(kind)))
                        .map(score -> score + Math.log(shares[kind]))
                        .toArray())
                .toArray(double[][]::new));
    }

    int count() {
        return scores[0].length;
    }

    double[] odds(int kind, int against) {
        return IntStream.range(0, count())
                .mapToDouble(i -> scores[kind][i] - scores[against][i])
                .toArray();
    }

    double logLikelihood(int observation) {
        return logLikelihoods[observation];
    }

    private double logSum(int observation) {
        double top = scores[likeliest(observation)][observation];
        return top
                + Math.log(Arrays.stream(scores)
                        .mapToDouble(ofKind -> Math.exp(ofKind[observation] - top))
                        .sum());
    }

    double logLikelihood() {
        return IntStream.range(0, count()).mapToDouble(this::logLikelihood).sum();
    }

    public int likeliest(int observation) {
        int best = 0;
        for (int kind = 1; kind < scores.length; kind++) {
            best = scores[kind][observation] > scores[best][observation] ? kind : best;
        }
        return best;
    }

    private double probability(int kind, int observation) {
        return Math.exp(scores[kind][observation] - logLikelihood(observation));
    }

    /** Returns each class's mean probability. */
    public double[] shares() {
        return IntStream.range(0, scores.length)
                .mapToDouble(kind -> IntStream.range(0, count())
                        .mapToDouble(i -> probability(kind, i))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /**
     * Draws each observation's class from its posterior, and returns each class's members. Unlike the likeliest members,
     * those are distributed as observations of that class alone are, at any SNR, so every estimator is right for them.
     */
    public List<int[]> drawn(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] kinds = new int[count()];
        for (int i = 0; i < kinds.length; i++) {
            double rest = random.nextDouble() - probability(0, i);
            while (rest > 0 && kinds[i] < scores.length - 1) {
                rest -= probability(++kinds[i], i);
            }
        }
        int least = Math.max(LEAST_MEMBERS, (int) (LEAST_SHARE * count() / scores.length));
        return IntStream.range(0, scores.length)
                .mapToObj(kind -> {
                    int[] members = IntStream.range(0, count())
                            .filter(i -> kinds[i] == kind)
                            .toArray();
                    return members.length >= least ? members : nearest(kind, least);
                })
                .toList();
    }

    private int[] nearest(int kind, int count) {
        double[] logs = IntStream.range(0, count())
                .mapToDouble(i -> scores[kind][i] - logLikelihood(i))
                .toArray();
        return IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -logs[i]))
                .limit(count)
                .mapToInt(i -> i)
                .sorted()
                .toArray();
    }
}
