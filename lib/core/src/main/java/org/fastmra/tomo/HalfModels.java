package org.fastmra.tomo;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.projection.Agreement;
import org.fastmra.imaging.internal.projection.Brief;
import org.fastmra.imaging.internal.projection.ClassMap;
import org.fastmra.imaging.internal.projection.FirstModel;
import org.fastmra.imaging.internal.projection.Images;
import org.fastmra.imaging.internal.projection.Solution;
import org.fastmra.metrics.Fsc;
import org.fastmra.so3.internal.halves.Chance;
import org.fastmra.so3.internal.halves.Significance;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** First models of two half sets of projections, which share no image and no start but a reference. */
record HalfModels(Reading particles, Brief brief, BallBasis basis, UnaryOperator<Volume> inUnits, Run run) {
    /** Returns the half maps of each class of the whole set, lying as it does, and warns of those that show nothing. */
    List<HalfMaps> onto(Solution whole) {
        List<Solution> halves = List.of(fit(1, whole), fit(2, whole));
        boolean haveShape = halves.stream().allMatch(Solution::hasShape);
        boolean isNoise = halves.stream().noneMatch(Solution::hasShape);
        if (isNoise) {
            run.warn(Significance.NOTHING_FOUND);
        }
        List<ClassMap> firsts = partners(whole, halves.get(0));
        List<ClassMap> seconds = partners(whole, halves.get(1));
        return IntStream.range(0, brief.classes())
                .mapToObj(kind -> {
                    ClassMap own = whole.classes().get(kind);
                    ClassMap first = firsts.get(kind).onto(own.map());
                    // Were each turned onto the whole, the noise that they share with it would align them.
                    ClassMap second = seconds.get(kind).onto(first.map());
                    boolean agree = haveShape && Agreement.holds(first, second) && Agreement.holds(first, own);
                    if (!agree && !isNoise) {
                        run.warn(disagreement(kind));
                    }
                    return maps(first, second, agree, !agree && !isNoise);
                })
                .toList();
    }

    /** Both halves take the symmetry of a single class, as their FSC is to be its map's. */
    private Solution fit(int half, Solution whole) {
        Optional<String> symmetry =
                brief.classes() == 1 ? Optional.of(whole.classes().get(0).symmetry()) : brief.symmetry();
        return FirstModel.fit(new Images(particles.stock(), particles.half(half)), brief.ofHalf(half, symmetry), run);
    }

    private static List<ClassMap> partners(Solution whole, Solution half) {
        return Pairing.partnersInEitherHand(whole.classes(), half.classes(), ClassMap::map);
    }

    private String disagreement(int kind) {
        return (brief.classes() == 1 ? "The halves disagree" : "The halves of class " + (kind + 1) + " disagree")
                + ": searches on different images ended at different maps, so do not take this one for a structure. Try"
                + " another seed (--seed), more or cleaner images, or another number of classes (--classes).";
    }

    private HalfMaps maps(ClassMap first, ClassMap second, boolean agree, boolean disagree) {
        Volume one = inUnits.apply(first.unfiltered());
        Volume two = inUnits.apply(second.unfiltered());
        Fsc fsc = agree ? Fsc.of(one, two) : Chance.fsc(basis.expand(one), basis.expand(two), basis, false);
        return new HalfMaps(one, two, fsc, disagree);
    }
}
