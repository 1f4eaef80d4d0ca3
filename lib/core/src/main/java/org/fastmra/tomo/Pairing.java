package org.fastmra.tomo;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** Tells which classes of two runs are the same structure. */
final class Pairing {
    private static final int BANDLIMIT = 10;

    private record Pair(int left, int right, double correlation) {}

    private Pairing() {}

    /** Returns a partner for each on the left. The two maps that correlate best are paired first, and so on. */
    static <L, R> List<R> partners(
            List<L> left, Function<L, Volume> leftMap, List<R> right, Function<R, Volume> rightMap) {
        return partners(left, leftMap, right, rightMap, Pairing::correlation);
    }

    /** The same for maps whose hand is unknown. */
    static <T> List<T> partnersInEitherHand(List<T> left, List<T> right, Function<T, Volume> map) {
        return partners(left, map, right, map, (first, second) -> {
            BallSignal mirrored =
                    Bands.of(first).scaled(l -> l % 2 == 0 ? 1 : -1).signal();
            return Math.max(correlation(first, second), correlation(mirrored, second));
        });
    }

    private static <L, R> List<R> partners(
            List<L> left,
            Function<L, Volume> leftMap,
            List<R> right,
            Function<R, Volume> rightMap,
            ToDoubleBiFunction<BallSignal, BallSignal> likeness) {
        if (left.size() == 1) {
            return right;
        }
        List<BallSignal> lefts = left.stream().map(leftMap).map(Pairing::coarse).toList();
        List<BallSignal> rights =
                right.stream().map(rightMap).map(Pairing::coarse).toList();
        int count = left.size();
        Map<Integer, Integer> partners = new TreeMap<>();
        IntStream.range(0, count * count)
                .mapToObj(i -> new Pair(
                        i / count, i % count, likeness.applyAsDouble(lefts.get(i / count), rights.get(i % count))))
                .sorted(Comparator.comparingDouble(pair -> -pair.correlation()))
                .forEachOrdered(pair -> {
                    if (!partners.containsValue(pair.right())) {
                        partners.putIfAbsent(pair.left(), pair.right());
                    }
                });
        return partners.values().stream().map(right::get).toList();
    }

    private static BallSignal coarse(Volume map) {
        return BallBasis.of(map.size(), BANDLIMIT, Math.min(BANDLIMIT, map.size() / 2))
                .expand(map);
    }

    private static double correlation(BallSignal first, BallSignal second) {
        return Bands.of(first.rotate(BestRotation.between(first, second))).correlation(Bands.of(second));
    }
}
