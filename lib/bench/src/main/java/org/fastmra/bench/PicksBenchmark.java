package org.fastmra.bench;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.io.Maps;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.metrics.internal.PoseSearch;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "picks",
        description =
                "Averaging 800 simulated tilt stacks that are off centre, with junk and neighbours: poses, shifts, junk"
                        + " and FSC for every map; two classes and ten times the picks for the first; and the time and the error against"
                        + " an earlier release on centred particles.")
final class PicksBenchmark extends Benchmark {
    private static final int BOX = 32;
    private static final int GROWTH = 10;
    private static final String POSES = "aligned.star";
    private static final String MAP = "average.mrc";
    private static final String HEAP = "-Xmx1500m";

    enum Row {
        POSES,
        CLASSES,
        GROWTH,
        RELEASE
    }

    @Option(names = "--rows", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Option(
            names = "--release",
            paramLabel = "CHECKOUT",
            description = "A built checkout of the release that searched for no shift. The row 'release' needs it.")
    private @Nullable Path release;

    @Option(names = "--seed", description = "The simulations' seed (default: 1).")
    private long seed = 1;

    @Override
    public void run() {
        List<Molecule> molecules = Molecule.all(maps());
        session()
                .section(
                        "Picks",
                        Table.text(count(800))
                                + " simulated picks of 32³ voxels, from 41 tilts to ±60° at SNR 0.02. They are off by 2 voxels along"
                                + " each axis, a fifth are junk, and each has a neighbour. Times are of the whole command with `--poses`, in a 1.5 GB heap.");
        if (rows.contains(Row.POSES)) {
            accuracy(molecules);
        }
        if (rows.contains(Row.CLASSES)) {
            classes(molecules.get(0));
        }
        if (rows.contains(Row.GROWTH)) {
            growth(molecules.get(0));
        }
        if (rows.contains(Row.RELEASE)) {
            if (release == null) {
                session().paragraph("The row `release` was left out, since it needs `--release CHECKOUT`.");
            } else {
                against(release.toAbsolutePath(), molecules.get(0));
            }
        }
    }

    private void accuracy(List<Molecule> molecules) {
        try (Table table = session()
                .table(
                        "map",
                        "symmetry",
                        "posed within 15°",
                        "shift error, voxels",
                        "junk named",
                        "molecules lost",
                        "FSC",
                        "with the true poses",
                        "s")) {
            for (Molecule molecule : molecules) {
                Path project = write(picks(molecule).tiltStacks(), molecule.name() + "-picks");
                Result result = estimate(project, 1);
                PoseScore score = result.score();
                double known = fsc(withTruePoses(project), molecule);
                table.row(
                        molecule.name(),
                        result.symmetries().get(0),
                        Target.atLeast(0.95).judge(score.posed()),
                        Target.atMost(0.5).judge(score.shiftError()),
                        Target.atLeast(0.9).judge(score.junkNamed()),
                        Target.atMost(0.05).judge(score.moleculesLost()),
                        Target.atLeast(known - 0.03).judge(fsc(Maps.read(project.resolveSibling(MAP)), molecule)),
                        known,
                        result.seconds());
            }
        }
    }

    private void classes(Molecule molecule) {
        Volume map = map(molecule);
        Volume other = Phantom.create("C1", 2).resize(BOX);
        Volume alike = other.scale(Math.sqrt(energy(map) / energy(other)));
        try (Table table =
                session().table(molecule.name() + " and", "in the right class", "s", "with one class, s", "ratio")) {
            sort("a phantom", picks(molecule).mixedWith(alike, 0.5), 0.95, table);
            sort(
                    "itself less a sixth, at SNR 0.1",
                    picks(molecule).mixedWith(lessASixth(map), 0.5).snr(0.1),
                    0.9,
                    table);
        }
    }

    private void sort(String name, ParticleSimulator mixture, double target, Table table) {
        Path project = write(mixture.tiltStacks(), name);
        double one = Timing.seconds(() -> command(project, 1));
        Result two = estimate(project, 2);
        table.row(
                name,
                Target.atLeast(target).judge(two.score().sorted()),
                two.seconds(),
                one,
                Target.atMost(2).judge(two.seconds() / one));
    }

    private void growth(Molecule molecule) {
        ParticleSimulator volumes = picks(molecule).tiltRange(-60, 60);
        Result few = estimate(write(volumes, "picked volumes"), 1);
        int more = Math.toIntExact(GROWTH * count(800));
        Result many = estimate(write(volumes.count(more), "more"), 1);
        try (Table table =
                session().table("picks, as volumes", "posed within 15°", "s", "a tenth of them, s", "ratio")) {
            table.row(
                    more,
                    many.score().posed(),
                    many.seconds(),
                    few.seconds(),
                    Target.atMost(11).judge(many.seconds() / few.seconds()));
        }
    }

    private void against(Path checkout, Molecule molecule) {
        try (Table table = session()
                .table(
                        "form",
                        "the release on centred particles, s",
                        "on picks, s",
                        "ratio",
                        "its error",
                        "ours on the same",
                        "ratio")) {
            // That release reads no tilt stacks.
            compare(checkout, molecule, "pseudo-subtomograms", ParticleSimulator::pseudoSubtomograms, table);
            compare(checkout, molecule, "volumes", simulator -> simulator.tiltRange(-60, 60), table);
        }
    }

    private void compare(
            Path checkout, Molecule molecule, String form, UnaryOperator<ParticleSimulator> inForm, Table table) {
        Path centred = write(inForm.apply(clean(molecule)), "centred " + form).resolveSibling("particles.star");
        Path picked = write(inForm.apply(picks(molecule)), "picked " + form);
        Path theirs = centred.resolveSibling("released.mrc");
        ProcessBuilder released = new ProcessBuilder(Child.words(
                checkout.resolve("fastmra"),
                "estimate",
                centred,
                "--out",
                theirs,
                "--poses",
                centred.resolveSibling(POSES),
                "--threads",
                threads()));
        released.environment().put("FASTMRA_JAVA_OPTS", HEAP);
        double[] seconds = Timing.alternate(
                repeats(),
                () -> Timing.seconds(() -> Child.run(released)),
                () -> estimate(picked, 1).seconds());
        estimate(centred, 1);
        double before = SubtomogramsBenchmark.error(Maps.read(theirs), map(molecule));
        double now = SubtomogramsBenchmark.error(Maps.read(centred.resolveSibling(MAP)), map(molecule));
        table.row(
                form,
                seconds[0],
                seconds[1],
                Target.atMost(4).judge(seconds[1] / seconds[0]),
                before,
                now,
                Target.atMost(1.03).judge(now / before));
    }

    private record Result(double seconds, List<String> symmetries, PoseScore score) {}

    private JsonObject command(Path project, int classes) {
        return Child.fastmra(
                List.of(HEAP),
                "estimate",
                project,
                "--out",
                project.resolveSibling(MAP),
                "--poses",
                project.resolveSibling(POSES),
                "--classes",
                classes,
                "--threads",
                threads());
    }

    private Result estimate(Path project, int classes) {
        Path poses = project.resolveSibling(POSES);
        long start = System.nanoTime();
        JsonObject report = command(project, classes);
        double seconds = (System.nanoTime() - start) * 1e-9;
        List<String> symmetries = report.getAsJsonArray("classes").asList().stream()
                .map(entry -> entry.getAsJsonObject().get("symmetry").getAsString())
                .toList();
        return new Result(seconds, symmetries, PoseScore.of(project.resolveSibling("truth.star"), poses, symmetries));
    }

    /** Reconstructs the molecules alone, at their true angles and shifts. */
    private static Volume withTruePoses(Path project) {
        Star truth = Star.read(project.resolveSibling("truth.star"));
        StarTable all = truth.table("particles").orElseThrow();
        Path molecules = project.resolveSibling("molecules.star");
        truth.replace(all, all.filter(row -> all.number(row, "rlnClassNumber") == 1))
                .write(molecules);
        return Subtomograms.read(molecules, project).reconstruct().map();
    }

    /** Returns the mean FSC over shells 2 to 12, after the best rotation and shift. */
    private static double fsc(Volume found, Molecule molecule) {
        Volume truth = map(molecule);
        Volume aligned = PoseSearch.between(found, truth).apply(found);
        return Arrays.stream(Fsc.of(aligned, truth).values(), 1, 12).average().orElseThrow();
    }

    /** Clears the sixth of the mass that lies farthest along x. */
    private static Volume lessASixth(Volume map) {
        float[] values = map.values();
        double rest = IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.max(0, values[i]))
                        .sum()
                / 6;
        for (int step = values.length - 1; rest > 0; step--) {
            int voxel = step % (BOX * BOX) * BOX + step / (BOX * BOX);
            rest -= Math.max(0, values[voxel]);
            values[voxel] = 0;
        }
        return Volume.of(BOX, BOX, BOX, values);
    }

    private static double energy(Volume map) {
        float[] values = map.values();
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * values[i])
                .sum();
    }

    private static Volume map(Molecule molecule) {
        return Maps.load(molecule.argument()).resize(BOX);
    }

    private ParticleSimulator clean(Molecule molecule) {
        return ParticleSimulator.of(map(molecule))
                .count(Math.toIntExact(count(800)))
                .seed(seed);
    }

    private ParticleSimulator picks(Molecule molecule) {
        return clean(molecule).pickError(2).junk(0.2).neighbours();
    }
}
