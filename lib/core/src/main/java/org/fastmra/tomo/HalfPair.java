package org.fastmra.tomo;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.imaging.internal.sorting.Overlay;
import org.fastmra.imaging.internal.sorting.Sorter;
import org.fastmra.imaging.internal.sorting.Structure;
import org.fastmra.so3.internal.halves.Chance;
import org.fastmra.so3.internal.halves.Regularised;
import org.fastmra.so3.internal.halves.Significance;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * One class as two half sets have it, which share no particle, no shift and no start but a reference.
 *
 * @param first its unfiltered map, in the input's units
 * @param second the same, lying as the first
 * @param shape the first half's filtered map, by which both are aligned
 */
record HalfPair(BallSignal first, BallSignal second, Volume shape, boolean isFound) {
    /** Sorts each half on its own, and pairs their classes. */
    static List<HalfPair> fit(Sorter sorter, Reading particles, BallBasis basis, Run run) {
        Sorter quiet = sorter.with(Regularised.forHalfSet(sorter.estimator()));
        List<Structure> first = quiet.sort(particles.half(1), warning -> {}, run);
        List<Structure> second = quiet.sort(particles.half(2), warning -> {}, run);
        List<Structure> partners = Pairing.partners(first, Structure::map, second, Structure::map);
        List<HalfPair> pairs = IntStream.range(0, first.size())
                .mapToObj(kind -> of(first.get(kind), partners.get(kind), sorter.estimator(), basis, run))
                .toList();
        first.forEach(Structure::close);
        second.forEach(Structure::close);
        return pairs;
    }

    private static HalfPair of(
            Structure first, Structure second, Estimator<BallSignal> estimator, BallBasis basis, Run run) {
        Volume shape = first.map();
        // The test aligns by rotation alone, as its decoys are.
        Bands other = second.ball().bands(shape);
        BallSignal turned = other.turned(
                        BestRotation.between(other.signal(), second.signal().signal()))
                .signal();
        boolean isFound = run.enclose(
                () -> Significance.passes(turned, second.signal().signal(), BallData.of(second.model()), run.engine()));
        return new HalfPair(
                basis.expand(unfiltered(first, estimator, run)),
                Overlay.of(second.map(), shape).apply(unfiltered(second, estimator, run), basis),
                shape,
                isFound);
    }

    private static Volume unfiltered(Structure half, Estimator<BallSignal> estimator, Run run) {
        BallSignal signal = run.enclose(
                () -> Regularised.unfiltered(estimator, half.signal().signal(), half.model(), run.engine()));
        return half.ball().map(Bands.of(signal)).scale(half.unit());
    }

    /** Returns both halves, moved together onto the map of all particles. */
    HalfMaps onto(Volume whole, BallBasis basis) {
        Overlay overlay = Overlay.of(shape, Voxels.adopt(whole.size(), whole.values()));
        BallSignal one = overlay.apply(basis.synthesize(first), basis);
        BallSignal two = overlay.apply(basis.synthesize(second), basis);
        return new HalfMaps(basis.synthesize(one), basis.synthesize(two), Chance.fsc(one, two, basis, isFound));
    }
}
