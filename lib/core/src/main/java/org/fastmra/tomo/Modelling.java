package org.fastmra.tomo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.Fit;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.projection.Brief;
import org.fastmra.imaging.internal.projection.ClassMap;
import org.fastmra.imaging.internal.projection.FirstModel;
import org.fastmra.imaging.internal.projection.Images;
import org.fastmra.imaging.internal.projection.Likeness;
import org.fastmra.imaging.internal.projection.Location;
import org.fastmra.imaging.internal.projection.Solution;
import org.fastmra.imaging.internal.sorting.Extent;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.particles.internal.PoseNotes;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** The job of {@code fastmra estimate} on projections: read them, find a first model of the whole and of each half. */
final class Modelling {
    private static final String LABEL = "stochastic EM on projections";
    private static final int REPROJECTIONS = 8;

    private final ParticleSet set;
    private final BallBasis basis;
    private final Brief brief;
    private final Reading particles;
    private final Run run;
    private final List<Integer> members;

    /** What the stock was divided by, on average. */
    private final double unit;

    private Modelling(ParticleSet set, BallBasis basis, Brief brief, Reading particles, Run run) {
        this.set = set;
        this.basis = basis;
        this.brief = brief;
        this.particles = particles;
        this.run = run;
        members = particles.distinct();
        unit = members.stream().mapToDouble(particles.stock()::unit).average().orElseThrow();
    }

    static Average run(Request request, long seed, boolean mirrors, Engine engine) {
        ParticleSet set = request.set();
        Choices choices = request.choices();
        BallBasis basis = request.basis(true);
        int size = basis.size();
        Brief brief = new Brief(
                choices.classes(),
                choices.limits(set, size),
                request.symmetry(),
                choices.reference().map(map -> map.onGrid(set, size)),
                seed);
        FirstModel.checkHeap(size, choices.classes());
        try (Run run = new Run("First model", engine);
                Reading particles = Reading.of(set, size, Optional.empty(), choices.halves(), run)) {
            choices.checkCount(set, particles);
            return new Modelling(set, basis, brief, particles, run).average(choices.halves(), mirrors);
        }
    }

    private Average average(boolean withHalves, boolean mirrors) {
        Solution unmoved = FirstModel.fit(new Images(particles.stock(), members), brief, run);
        Solution whole = oriented(unmoved, mirrors);
        List<HalfMaps> halves =
                withHalves ? new HalfModels(particles, brief, basis, this::inUnits, run).onto(whole) : List.of();
        List<AlignedParticle> aligned = aligned(whole);
        List<ClassAverage> classes = new ArrayList<>();
        for (ClassMap found : whole.classes()) {
            int number = classes.size() + 1;
            Volume map = inUnits(found.map()).named(brief.classes() == 1 ? "first model" : "class " + number);
            classes.add(new ClassAverage(
                    map,
                    (double) aligned.stream()
                                    .filter(one -> one.classNumber() == number)
                                    .count()
                            / aligned.size(),
                    found.symmetry(),
                    whole.diameter() * map.voxelSize()[0],
                    halves.stream().skip(number - 1).findFirst()));
        }
        ModelDoubts.of(unmoved, brief, withHalves, run);
        PoseFile poses = particles.poses(
                aligned,
                withHalves,
                new PoseNotes(classes.size(), isOnAxes() ? classes.get(0).symmetry() : "C1"));
        return new Average(
                classes,
                estimate(classes.get(0)),
                aligned,
                poses,
                particles.intake().skipped(),
                particles.wedge(),
                reprojections(whole));
    }

    /** A reference comes first, unless the symmetry was stated. */
    private boolean isOnAxes() {
        return brief.reference().isEmpty() || brief.symmetry().isPresent();
    }

    /** Gives each class the hand of the reference or of the first class, and turns it onto that unless it is on its axes. */
    private Solution oriented(Solution found, boolean mirrors) {
        Solution solution = found;
        for (int kind = brief.reference().isPresent() ? 0 : 1; kind < brief.classes(); kind++) {
            ClassMap one = solution.classes().get(kind);
            Volume model = brief.reference().orElse(solution.classes().get(0).map());
            boolean turns = one.symmetry().equals("C1") || !isOnAxes();
            solution = solution.like(
                    kind,
                    model.scale(Extent.sign(model) * Extent.sign(one.map())),
                    turns,
                    brief.limits().shift() > 0);
        }
        for (int kind = 0; mirrors && kind < brief.classes(); kind++) {
            solution = solution.mirrored(kind);
        }
        return solution;
    }

    private Volume inUnits(Volume map) {
        return set.calibrated(map.scale(unit));
    }

    /** A copy of an image has the pose of the first. */
    private List<AlignedParticle> aligned(Solution whole) {
        Location[] locations = new Location[set.count()];
        IntStream.range(0, members.size())
                .forEach(i -> locations[members.get(i)] = whole.locations().get(i));
        return Arrays.stream(particles.intake().usable())
                .mapToObj(index -> {
                    Location at = locations[particles.originals()[index]];
                    Particle particle = set.particles().get(index);
                    Shift found = at.shift().times(set.box());
                    PoseFile.Row row = new PoseFile.Row(
                            at.pose(),
                            Shift.of(set.inVoxels(particle.origin()))
                                    .plus(found)
                                    .toArray(),
                            1 + (at.isJunk() ? brief.classes() : at.kind()),
                            at.gain(),
                            at.probability() * at.presence());
                    return new AlignedParticle(particle.name(), row, found, at.scale(), at.isJunk());
                })
                .toList();
    }

    /** Spreads them evenly through the file. The best would flatter the map. */
    private List<Reprojection> reprojections(Solution whole) {
        int[] molecules = IntStream.range(0, members.size())
                .filter(i -> !whole.locations().get(i).isJunk())
                .toArray();
        int count = Math.min(REPROJECTIONS, molecules.length);
        return IntStream.range(0, count)
                .map(i -> molecules[(int) ((long) i * molecules.length / count)])
                .mapToObj(i -> {
                    Location at = whole.locations().get(i);
                    Likeness pair = Likeness.of(
                            particles.stock(),
                            members.get(i),
                            at,
                            whole.classes().get(at.kind()).map());
                    return new Reprojection(
                            pair.image()
                                    .named(set.particles().get(members.get(i)).name()),
                            pair.projection().named("projection of class " + (at.kind() + 1)));
                })
                .toList();
    }

    private Estimate<BallSignal> estimate(ClassAverage first) {
        return new Fit<>(
                basis.expand(first.map()),
                "auto",
                LABEL,
                run.engine().name(),
                members.size(),
                unit * particles.stock().sigma(),
                run.account().seconds(),
                OptionalDouble.empty(),
                List.of(),
                Optional.empty(),
                run.account().warnings(),
                first.symmetry());
    }
}
