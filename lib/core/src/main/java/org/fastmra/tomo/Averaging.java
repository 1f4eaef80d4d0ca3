package org.fastmra.tomo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Decorator;
import org.fastmra.data.internal.Fit;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.harmonics.internal.GroupAxes;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.imaging.internal.sorting.Overlay;
import org.fastmra.imaging.internal.sorting.Pick;
import org.fastmra.imaging.internal.sorting.Sorter;
import org.fastmra.imaging.internal.sorting.Structure;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.particles.internal.PoseNotes;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.so3.internal.halves.Regularised;
import org.fastmra.so3.internal.halves.Significance;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** The job of {@code fastmra estimate}: read the particles, sort the halves and the whole, and turn each class upright. */
record Averaging(ParticleSet set, BallBasis basis, Choices choices, Estimator<BallSignal> estimator, Engine engine) {
    /** Enough to pose a particle, and to tell the hand of an icosahedral one, which first shows at degree 15. */
    private static final int SORTING_BANDLIMIT = 16;

    /** A class, and its picks as they match its final map. The map is the structure's, after a turn. */
    private record Sorted(Structure structure, List<Pick> picks, Rotation turn, BallSignal signal) {}

    Average run() {
        Ball.checkHeap(set, basis);
        Optional<Volume> reference = choices.reference().map(map -> map.onGrid(estimator, set, basis.size()));
        try (Run run = new Run("Averaging", engine);
                Reading particles = Reading.of(set, basis.size(), choices.wedge(), choices.halves(), run)) {
            choices.checkCount(set, particles);
            Sorter sorter = new Sorter(
                    Ball.inscribed(particles.stock(), basis, Math.min(SORTING_BANDLIMIT, basis.size() / 2)),
                    choices.limits(set, basis.size()),
                    choices.classes(),
                    estimator,
                    reference);
            List<HalfPair> halves = choices.halves() ? HalfPair.fit(sorter, particles, basis, run) : List.of();
            boolean nothingFound = choices.halves() && halves.stream().noneMatch(HalfPair::isFound);
            if (nothingFound) {
                run.warn(Significance.NOTHING_FOUND);
            }
            List<Structure> structures = sorter.with(Regularised.afterHalves(nothingFound, estimator))
                    .sort(particles.distinct(), run::warn, run);
            return average(particles, upright(structures, reference, run), halves, run);
        }
    }

    /** Returns whether a symmetric class lies on RELION's axes. A reference comes first, unless the symmetry was stated. */
    private boolean isOnAxes() {
        return choices.reference().isEmpty()
                || (Decorator.bare(estimator) instanceof Auto auto
                        && auto.symmetry().isPresent());
    }

    /** Turns each class onto its axes, or the reference, or else the first class. */
    private List<Sorted> upright(List<Structure> structures, Optional<Volume> reference, Run run) {

        List<Sorted> classes = new ArrayList<>();
        for (Structure structure : structures) {
            BallSignal signal = structure.ball().inBox(structure.signal());
            Rotation turn;
            if (structure.symmetry().order() > 1 && isOnAxes()) {
                turn = GroupAxes.upright(
                        structure.signal(), structure.symmetry().symbol());
            } else if (reference.isPresent()) {
                turn = ontoReference(structure, reference.get(), run);
            } else {
                turn = classes.isEmpty()
                        ? Rotation.identity()
                        : BestRotation.between(signal, classes.get(0).signal());
            }
            classes.add(new Sorted(
                    structure,
                    structure.picks(),
                    turn,
                    Bands.of(signal).turned(turn).times(structure.unit()).signal()));
        }
        return classes;
    }

    private static Rotation ontoReference(Structure structure, Volume reference, Run run) {
        Overlay overlay = Overlay.onReference(structure.map(), reference);
        if (overlay.isMirrored()) {
            run.warn("The estimate is nearer to the mirror image of the reference, and lies as the reference does when"
                    + " inverted through its centre; one of the two may have the wrong hand.");
        }
        return overlay.rotation();
    }

    private Average average(Reading particles, List<Sorted> sorted, List<HalfPair> halves, Run run) {
        List<AlignedParticle> aligned = aligned(particles, sorted);
        List<Volume> maps =
                sorted.stream().map(one -> basis.synthesize(one.signal())).toList();
        List<HalfPair> pairs = halves.isEmpty() ? halves : Pairing.partners(maps, map -> map, halves, HalfPair::shape);
        List<ClassAverage> classes = new ArrayList<>();
        for (int kind = 0; kind < sorted.size(); kind++) {
            Structure structure = sorted.get(kind).structure();
            Volume map = maps.get(kind).named(sorted.size() == 1 ? "average" : "class " + (kind + 1));
            int number = kind + 1;
            ClassAverage average = new ClassAverage(
                    map,
                    (double) aligned.stream()
                                    .filter(one -> one.classNumber() == number)
                                    .count()
                            / aligned.size(),
                    structure.symmetry().symbol(),
                    structure.ball().diameter() * map.voxelSize()[0],
                    pairs.stream().skip(kind).findFirst().map(pair -> pair.onto(map, basis)));
            classes.add(average);
            Doubts.ofClass(
                    sorted.size() == 1 ? "" : "In class " + number + ", ",
                    structure,
                    sorted.get(kind).picks(),
                    run);
        }
        Doubts.ofJunk(1 - classes.stream().mapToDouble(ClassAverage::share).sum(), run);
        PoseFile poses = particles.poses(
                aligned,
                choices.halves(),
                new PoseNotes(classes.size(), isOnAxes() ? classes.get(0).symmetry() : "C1"));
        return new Average(
                classes,
                estimate(particles, sorted.get(0), run),
                aligned,
                poses,
                particles.intake().skipped(),
                particles.wedge(),
                List.of());
    }

    /** Gives each particle's pose and total shift in its own frame, as its file does. */
    private List<AlignedParticle> aligned(Reading particles, List<Sorted> classes) {
        Map<Integer, Pick> picks = new HashMap<>();
        int[] kinds = new int[set.count()];
        for (int kind = 0; kind < classes.size(); kind++) {
            for (Pick pick : classes.get(kind).picks()) {
                picks.put(pick.index(), pick);
                kinds[pick.index()] = kind;
            }
        }
        return Arrays.stream(particles.intake().usable())
                .mapToObj(index -> {
                    Pick pick = Objects.requireNonNull(picks.get(particles.originals()[index]));
                    Sorted sorted = classes.get(kinds[pick.index()]);
                    Particle particle = set.particles().get(index);
                    Rotation toOwn = particle.toStored().inverse();
                    Match match = pick.match();
                    Shift found = match.shift().turned(toOwn).times((double) set.box() / basis.size());
                    PoseFile.Row row = new PoseFile.Row(
                            toOwn.times(match.pose().rotation())
                                    .times(sorted.turn().inverse()),
                            Shift.of(set.inVoxels(particle.origin()))
                                    .plus(found)
                                    .toArray(),
                            1 + (pick.isJunk() ? classes.size() : kinds[pick.index()]),
                            match.gain(),
                            Math.min(
                                    1,
                                    match.pose().probability()
                                            * sorted.structure().symmetry().order()));
                    return new AlignedParticle(particle.name(), row, found, match.scale(), pick.isJunk());
                })
                .toList();
    }

    /** Returns the first class's fit in the input's units, with the count, the time and the warnings of the whole job. */
    private static Estimate<BallSignal> estimate(Reading particles, Sorted first, Run run) {
        Estimate<BallSignal> fit = first.structure().fit();
        return new Fit<>(
                first.signal(),
                fit.method(),
                fit.label(),
                fit.engine(),
                particles.distinct().size(),
                first.structure().unit() * particles.stock().sigma(),
                run.account().seconds(),
                fit.logLikelihood(),
                fit.trace(),
                fit.stopReason(),
                Stream.concat(run.account().warnings().stream(), fit.warnings().stream())
                        .distinct()
                        .toList(),
                first.structure().symmetry().symbol());
    }
}
