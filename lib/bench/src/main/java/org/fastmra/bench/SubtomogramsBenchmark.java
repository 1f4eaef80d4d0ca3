package org.fastmra.bench;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.io.Maps;
import org.fastmra.metrics.Alignment;
import org.fastmra.metrics.internal.PoseSearch;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "subtomograms",
        description = "Averaging 1,000 simulated subtomograms: its error, its time against one iteration of"
                + " relion_refine, and its growth; and the time of tilt stacks against pseudo-subtomograms, and their"
                + " growth. Only the row 'error' takes every map.")
final class SubtomogramsBenchmark extends Benchmark {
    private static final int GROWTH = 10;
    private static final int NO_WEDGE = 90;
    private static final int USUAL_TILT = 60;

    private static final String POSES = "aligned.star";

    /** 4,608 orientations with no finer second pass, and no search over shifts, as fastmra makes none here. */
    private static final List<String> RELION_SETTINGS = List.of(
            "--iter 1 --healpix_order 2 --oversampling 0 --offset_range 0 --offset_step 1 --sym C1 --ctf --pad 2"
                    .split(" "));

    enum Row {
        ERROR,
        RELION,
        GROWTH,
        STACKS,
        STACKS_GROWTH
    }

    @Option(names = "--rows", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Option(names = "--box", description = "Voxels an axis of each particle (default: 32).")
    private int box = 32;

    @Override
    public void run() {
        List<Molecule> molecules = Molecule.all(maps());
        int count = Math.toIntExact(count(1000));
        String particles = Table.text(count) + " simulated particles of " + box + "³ voxels at SNR 0.02";
        if (rows.contains(Row.ERROR)) {
            session()
                    .section(
                            "Subtomograms: accuracy",
                            particles + ". The error is over degrees 1 to 12 and 12 radial functions, after the best"
                                    + " rotation, shift and scale.");
            accuracy(molecules, count);
        }
        if (rows.contains(Row.RELION) || rows.contains(Row.GROWTH)) {
            session()
                    .section(
                            "Subtomograms: time",
                            particles + " of " + molecules.get(0).name() + ", with tilts of ±60°. fastmra's time is"
                                    + " that of the whole command with `--max-shift 0 --halves --poses`, in a 1.5 GB heap.");
            times(molecules.get(0), count);
        }
        if (rows.contains(Row.STACKS) || rows.contains(Row.STACKS_GROWTH)) {
            session()
                    .section(
                            "Subtomograms: tilt stacks",
                            Table.text(count) + " simulated particles of "
                                    + molecules.get(0).name()
                                    + ", as 41 images of " + box
                                    + "² pixels at SNR 0.02. Times are of the whole command"
                                    + " with `--max-shift 0 --halves --poses`, in a 1.5 GB heap. Poses are compared with the truth"
                                    + " after one common rotation, with no allowance for symmetry.");
            stacks(molecules.get(0), count);
        }
    }

    private void accuracy(List<Molecule> molecules, int count) {
        try (Table table = session().table("map", "tilts", "error", "s")) {
            for (Molecule molecule : molecules) {
                boolean isCmg = molecule.isNamed("1832");
                for (int tilt : isCmg ? List.of(NO_WEDGE, USUAL_TILT, 50) : List.of(50)) {
                    Path star = simulate(molecule, count, tilt);
                    double seconds = average(star, List.of());
                    Target target = Target.atMost(tilt == NO_WEDGE ? 0.09 : tilt == USUAL_TILT ? 0.11 : 0.15);
                    double error = error(Maps.read(star.resolveSibling("average.mrc")), map(molecule));
                    table.row(molecule.name(), "±" + tilt + "°", target.judge(error), seconds);
                }
            }
        }
    }

    private void times(Molecule molecule, int count) {
        Path star = simulate(molecule, count, USUAL_TILT);
        double ours = wholeRun(star);
        try (Table table = session().table("against", "its time, s", "fastmra, s", "ratio")) {
            if (rows.contains(Row.RELION)) {
                double theirs = Timing.alternate(repeats(), () -> relion(molecule, star))[0];
                table.row(
                        "one iteration of RELION",
                        theirs,
                        ours,
                        Target.atLeast(10).judge(theirs / ours));
            }
            if (rows.contains(Row.GROWTH)) {
                double more = wholeRun(simulate(molecule, GROWTH * count, USUAL_TILT));
                String change = "fastmra on " + Table.text(GROWTH * count) + " particles";
                table.row(change, more, ours, Target.atMost(11).judge(more / ours));
            }
        }
        if (rows.contains(Row.RELION)) {
            String build = Child.run(new ProcessBuilder("relion_refine", "--version"))
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .collect(Collectors.joining("; "));
            session()
                    .paragraph(build + ". It starts from the true map, with `" + String.join(" ", RELION_SETTINGS)
                            + " --j " + threads() + "`.");
        }
    }

    private void stacks(Molecule molecule, int count) {
        ParticleSimulator simulator = ParticleSimulator.of(map(molecule)).count(count);
        String name = molecule.name() + "-" + count + "-" + box;
        Path stacks = write(simulator.tiltStacks(), name + "-stacks");
        try (Table table = session()
                .table(
                        "against",
                        "its time, s",
                        "its poses within 15°",
                        "stacks, s",
                        "their poses within 15°",
                        "ratio")) {
            if (rows.contains(Row.STACKS)) {
                Path volumes = write(simulator.pseudoSubtomograms(), name + "-pseudo");
                double[] seconds = Timing.alternate(repeats(), () -> posedRun(volumes), () -> posedRun(stacks));
                String ratio = Target.atMost(1.5).judge(seconds[1] / seconds[0]);
                table.row(
                        "the same as pseudo-subtomograms",
                        seconds[0],
                        posed(volumes),
                        seconds[1],
                        posed(stacks),
                        ratio);
            }
            if (rows.contains(Row.STACKS_GROWTH)) {
                Path more = write(simulator.count(GROWTH * count).tiltStacks(), name + "-more-stacks");
                double[] seconds = Timing.alternate(repeats(), () -> posedRun(more), () -> posedRun(stacks));
                String ratio = Target.atMost(11).judge(seconds[0] / seconds[1]);
                table.row(
                        Table.text(GROWTH * count) + " stacks",
                        seconds[0],
                        posed(more),
                        seconds[1],
                        posed(stacks),
                        ratio);
            }
        }
    }

    /** Returns the share of all particles whose found pose is near the true one, so that a fast wrong run shows. */
    private static String posed(Path project) {
        return Table.text(100
                        * PoseScore.of(
                                        project.resolveSibling("truth.star"),
                                        project.resolveSibling(POSES),
                                        List.of("C1"))
                                .posed())
                + "%";
    }

    private Volume map(Molecule molecule) {
        return Maps.load(molecule.argument()).resize(box);
    }

    private Path simulate(Molecule molecule, int count, int tilt) {
        return write(
                ParticleSimulator.of(map(molecule)).count(count).tiltRange(-tilt, tilt),
                molecule.name() + "-" + count + "-" + tilt + "-" + box);
    }

    private double wholeRun(Path star) {
        return Timing.alternate(repeats(), () -> posedRun(star))[0];
    }

    private double posedRun(Path star) {
        return average(star, Child.words("--max-shift", 0, "--halves", "--poses", star.resolveSibling(POSES)));
    }

    private double average(Path star, List<String> options) {
        Path output = star.resolveSibling("average.mrc");
        return Timing.seconds(() -> Child.fastmra(
                List.of("-Xmx1500m"), "estimate", star, "--out", output, "--threads", threads(), options));
    }

    private double relion(Molecule molecule, Path star) {
        Volume reference = map(molecule);
        Maps.write(reference, star.resolveSibling("reference.mrc"));
        double diameter = 0.85 * box * reference.voxelSize()[0];
        List<String> files = List.of("--i", "particles.star", "--ref", "reference.mrc", "--o", "./relion");
        List<String> command =
                Child.words("relion_refine", files, RELION_SETTINGS, "--particle_diameter", diameter, "--j", threads());
        return Timing.seconds(() -> Child.run(
                new ProcessBuilder(command).directory(star.resolveSibling("").toFile())));
    }

    static double error(Volume average, Volume truth) {
        BallBasis basis = BallBasis.of(average.size(), Molecule.BANDLIMIT, Molecule.BANDLIMIT);
        Volume resized = truth.resize(average.size());
        BallSignal reference = basis.expand(resized);
        // A map whose axes of symmetry miss the centre has been moved onto them.
        Volume moved = PoseSearch.between(average, resized).apply(average);
        Bands known = Bands.of(reference);
        Bands found = Bands.of(Alignment.of(basis.expand(moved), reference).aligned());
        double overlap = Math.max(0, found.correlation(known));
        return Math.sqrt(1 - overlap * overlap);
    }
}
