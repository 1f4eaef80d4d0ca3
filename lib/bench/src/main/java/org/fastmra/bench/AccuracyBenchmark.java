package org.fastmra.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.metrics.Alignment;
import org.fastmra.metrics.Fsc;
import org.fastmra.so3.So3;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "accuracy", description = "auto against the average with known rotations, on maps and phantoms.")
final class AccuracyBenchmark extends Benchmark {
    private static final long SMALL = 10_000;

    /** No constant of an estimator may be chosen by these rows. Whoever does so replaces the seeds. */
    private static final List<Long> HELD_OUT_SEEDS = List.of(101L, 102L);

    private static final List<String> HELD_OUT_SYMMETRIES = List.of("C1", "C2", "C3", "C6", "D3", "T");

    enum Row {
        SMALL,
        LARGE,
        BRIGHT,
        FAINT,
        HELD_OUT
    }

    @Option(
            names = "--rows",
            split = ",",
            description = "Any of small (n = 10,000), large (100,000), bright (SNR 1 and 10), faint (SNR 1/500 and"
                    + " n = 1,000,000, on TRPV1 or else the first map) and held_out (as small, with seeds and phantoms"
                    + " that played no part in tuning). Default: all.")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Option(names = "--seeds", split = ",", description = "Seeds of the data and of the phantoms (default: 1).")
    private List<Long> seeds = new ArrayList<>(List.of(1L));

    @Option(names = "--phantoms", split = ",", description = "Their symmetries (default: C1,C4,D2,D7,O).")
    private List<String> symmetries = new ArrayList<>(List.of("C1", "C4", "D2", "D7", "O"));

    @Option(names = "--only", split = ",", paramLabel = "TEXT", description = "Only the maps with this in their names.")
    private List<String> only = new ArrayList<>();

    /** One fit, and the errors of the plain and the shrunk average with known rotations. */
    private record Trial(
            Estimate<BallSignal> estimate, Alignment alignment, double plain, double shrunk, double sigma) {
        double error() {
            return alignment.error();
        }

        String hand() {
            return Target.mark(alignment.mirrored() ? "mirrored" : "right", "right", !alignment.mirrored());
        }

        String sigmaError() {
            return Target.atMost(1).judge(100 * Math.abs(estimate.sigma() / sigma - 1));
        }
    }

    private record Subject(Molecule molecule, long seed) {
        /** Degrees 1, 3 and 5 of GroEL are nearly empty, so it has looser targets. */
        boolean isGroEl() {
            return molecule.isNamed("groel", "1997");
        }
    }

    @Override
    public void run() {
        List<Subject> subjects = subjects(seeds, symmetries);
        List<Subject> heldOut = rows.contains(Row.HELD_OUT) ? subjects(HELD_OUT_SEEDS, HELD_OUT_SYMMETRIES) : List.of();
        if (rows.equals(Set.of(Row.HELD_OUT)) ? heldOut.isEmpty() : subjects.isEmpty()) {
            throw new IllegalArgumentException("No map has any of " + only + " in its name; change --only or --maps.");
        }
        if (rows.contains(Row.SMALL)) {
            againstOracle("", subjects, count(SMALL), false);
        }
        if (!heldOut.isEmpty()) {
            againstOracle(", held out", heldOut, count(SMALL), false);
        }
        if (rows.contains(Row.LARGE)) {
            againstOracle("", subjects, count(100_000), true);
        }
        if (rows.contains(Row.BRIGHT)) {
            bright(subjects);
        }
        if (rows.contains(Row.FAINT)) {
            faint(subjects);
        }
    }

    private List<Subject> subjects(List<Long> chosenSeeds, List<String> groups) {
        List<Molecule> maps = maps().map(Molecule::read).orElse(List.of());
        return chosenSeeds.stream()
                .flatMap(seed -> Stream.concat(
                                maps.stream(), groups.stream().map(group -> Molecule.phantom(group, seed)))
                        .filter(molecule -> only.isEmpty() || molecule.isNamed(only.toArray(String[]::new)))
                        .map(molecule -> new Subject(molecule, seed)))
                .toList();
    }

    private Table begin(String title, String terms, String... columns) {
        session().section(title, Molecule.SETTING + ", σ not given, simulation included in the times. " + terms);
        return session()
                .table(Child.words("map", "seed", "error", List.of(columns), "hand", "σ off by, %", "seconds")
                        .toArray(String[]::new));
    }

    private static void row(Table table, Subject subject, Trial trial, Object seconds, Object... cells) {
        List<Object> row = new ArrayList<>(List.of(subject.molecule().name(), "" + subject.seed(), trial.error()));
        row.addAll(List.of(cells));
        row.addAll(List.of(trial.hand(), trial.sigmaError(), seconds));
        table.row(row.toArray());
    }

    private void againstOracle(String note, List<Subject> subjects, long count, boolean large) {
        String terms = "The oracle averages with the true rotations, plainly or with the same shrinkage as `auto`.";
        // NumPy's time does not depend on the map, so one run serves every row.
        double numpy = large
                ? Race.of(session(), subjects.get(0).molecule(), count, threads())
                        .numpySeconds(repeats())
                : 0;
        try (Table table = begin(
                "`auto` at SNR 1/50, n = " + Table.text(count) + note,
                large
                        ? terms + " The time is judged as a share of NumPy's fast MLE, " + Table.text(numpy) + " s. "
                                + againstNumpy()
                        : terms,
                "plain oracle's",
                "over plain",
                "over shrunk")) {
            for (Subject subject : subjects) {
                Trial trial = trial(subject, Molecule.SNR, count);
                double bound = subject.isGroEl() ? (large ? 1.5 : 1.3) : (large ? 1.25 : 1);
                double seconds = trial.estimate().seconds();
                row(
                        table,
                        subject,
                        trial,
                        large
                                ? Table.text(seconds) + ", "
                                        + Target.atMost(subject.isGroEl() ? 0.6 : 0.18)
                                                .judge(seconds / numpy)
                                : Table.text(seconds),
                        trial.plain(),
                        Target.atMost(bound).judge(trial.error() / trial.plain()),
                        trial.error() / trial.shrunk());
            }
        }
    }

    private void bright(List<Subject> subjects) {
        long count = count(SMALL);
        try (Table table = begin(
                "`auto` at high SNR, n = " + Table.text(count),
                "The error should be no more than at SNR 1/50.",
                "SNR",
                "over the error at 1/50",
                "over plain oracle's")) {
            for (Subject subject : subjects) {
                double atLowSnr = trial(subject, Molecule.SNR, count).error();
                for (int snr : new int[] {1, 10}) {
                    Trial trial = trial(subject, snr, count);
                    String ratio = Target.atMost(1).judge(trial.error() / atLowSnr);
                    row(table, subject, trial, trial.estimate().seconds(), snr, ratio, trial.error() / trial.plain());
                }
            }
        }
    }

    private void faint(List<Subject> subjects) {
        long count = count(1_000_000);
        Molecule chosen = subjects.stream()
                .map(Subject::molecule)
                .filter(molecule -> molecule.isNamed("trpv1", "8117"))
                .findFirst()
                .orElse(subjects.get(0).molecule());
        try (Table table = begin(
                "`auto` at SNR 1/500, n = " + Table.text(count),
                "The targets are set for TRPV1.",
                "against its target",
                "FSC above 0.5 through shell")) {
            for (long seed : seeds) {
                Subject subject = new Subject(chosen, seed);
                Trial trial = trial(subject, 1 / 500.0, count);
                Fsc fsc = Fsc.of(chosen.basis().synthesize(trial.alignment().aligned()), chosen.volume());
                long shells = Arrays.stream(fsc.values())
                        .takeWhile(value -> value > 0.5)
                        .count();
                row(
                        table,
                        subject,
                        trial,
                        trial.estimate().seconds(),
                        Target.atMost(0.54).judge(trial.error()),
                        Target.mark("" + shells, "≥ 10", shells >= 10));
            }
        }
    }

    private Trial trial(Subject subject, double snr, long count) {
        Molecule molecule = subject.molecule();
        List<Object> key =
                List.of(Trial.class, molecule.argument(), molecule.name(), subject.seed(), snr, count, threads());
        return session().once(key, Trial.class, () -> {
            Engine engine = Engine.threads(threads());
            Simulation<BallSignal> data = molecule.simulate(count).snr(snr).seed(subject.seed());
            Estimate<BallSignal> estimate = So3.auto().fit(data.withUnknownSigma(), engine);
            return new Trial(
                    estimate,
                    Alignment.of(estimate.signal(), molecule.signal()),
                    molecule.error(So3.oracle().fit(data, engine).signal()),
                    molecule.error(So3.shrunkOracle().fit(data, engine).signal()),
                    data.sigma().orElseThrow());
        });
    }
}
