package org.fastmra.imaging.internal.sorting;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.volume.Volume;

/**
 * Takes particles as a picker gives them to a structure for each class.
 *
 * @param box the box's inscribed ball
 * @param estimator makes each class's final map. Whatever it is, auto's steps find the shifts, the junk and the classes
 * @param reference on the working grid; it takes the place of the first search
 */
public record Sorter(
        Ball box, Limits limits, int classes, Estimator<BallSignal> estimator, Optional<Volume> reference) {
    public Sorter with(Estimator<BallSignal> other) {
        return new Sorter(box, limits, classes, other, reference);
    }

    /**
     * Returns the classes of some particles, the largest first.
     *
     * @param warn is told of a class that may be no real one
     */
    public List<Structure> sort(List<Integer> indices, Consumer<String> warn, Run run) {
        Rounds rounds = new Rounds(limits, run);
        Centring centred = Centring.of(box, indices, Optional.empty(), limits, run);
        Sorting sorting = rounds.start(centred, reference.map(this::centred));
        while (sorting.classes().size() < classes) {
            sorting = new Classing(rounds, warn, run).grow(rounds.steady(sorting));
        }
        Sorting settled = rounds.settle(sorting);
        Finishing finishing = new Finishing(this, rounds, run);
        return IntStream.range(0, classes)
                .mapToObj(kind -> finishing.finish(settled.only(kind)))
                .sorted(Comparator.comparingInt(
                        structure -> -structure.members().size()))
                .toList();
    }

    /** Particles that are centred blindly lie about their centroids. */
    private Volume centred(Volume map) {
        return limits.shift() > 0 ? Extent.centroid(map).times(-1).apply(map) : map;
    }
}
