package org.fastmra.cli.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Operand;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.Mixture;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.io.Maps;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.io.internal.npy.NpyWriter;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        customSynopsis = "fastmra simulate MAP --snr S -n COUNT --out FILE.npy [OPTIONS]",
        description = {
            "Write noisy, randomly rotated copies of a map.",
            "The map is resized and expanded, and noise is added to each coefficient. With the defaults an observation"
                    + " takes 20 kB."
        },
        footer = {
            "  fastmra simulate EMD-8117 --snr 1/50 -n 50000 --out observations.npy --truth signal.npy",
            "  fastmra simulate circle --sigma 2 -n 100000 --out circle.npy --truth signal.npy"
        })
public final class SimulateCommand extends ReportingCommand {
    private static final String RANDOM_CIRCLE = "circle";
    private static final int CIRCLE_BANDLIMIT = 5;

    @Parameters(
            paramLabel = "MAP",
            description = "A map's file, an accession such as EMD-8117, or 'phantom'; an NPY file with a signal of"
                    + " either group; or 'circle' for a random SO(2) signal, of bandlimit 5 by default.")
    String map = "";

    @Option(
            names = "--mix",
            paramLabel = "MAP",
            description =
                    "Mix in another signal of the same group and shape; repeat it for more. All are equally common, and the SNR and --truth are the first's.")
    List<String> mixed = new ArrayList<>();

    @Option(
            names = "--snr",
            paramLabel = "S",
            converter = Numbers.Positive.class,
            description = "The signal's energy over the noise's, such as 1/50.")
    @Nullable
    Double snr;

    @Option(
            names = "--sigma",
            paramLabel = "S",
            converter = Numbers.Positive.class,
            description = "The noise level of each coefficient, in place of --snr.")
    @Nullable
    Double sigma;

    @Option(
            names = {"-n", "--count"},
            required = true,
            paramLabel = "COUNT",
            converter = Numbers.Count.class,
            description = "The number of observations, such as 50000 or 1e6.")
    long count;

    @Option(names = "--out", required = true, paramLabel = "FILE.npy", description = "The observations.")
    Path output = Path.of("");

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description = "Also write what was observed: .npy for the signal, .mrc for the resized map.")
    @Nullable
    Path truth;

    @Option(
            names = "--seed",
            paramLabel = "K",
            converter = Numbers.Seed.class,
            description = "The seed of the rotations and the noise (default: 1).")
    long seed = 1;

    @Mixin
    BasisOptions basis = new BasisOptions();

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Numbers.Threads.class,
            description = "Threads to use (default: one a core). Their number does not change the file.")
    int threads = Runtime.getRuntime().availableProcessors();

    /** A simulation, its shape in words, and the way to write what it observes. */
    private record Subject(Simulation<?> simulation, String shape, Consumer<Path> truthWriter) {}

    @Override
    protected void run(Report report) {
        if ((snr == null) == (sigma == null)) {
            throw new UsageException("Say how much noise to add with either --snr, such as 1/50, or --sigma.");
        }
        MapName name = new MapName(map);
        checkOutputs(Stream.concat(Stream.of(map), mixed.stream())
                .flatMap(one -> new MapName(one).localFile().stream())
                .toList());
        Subject subject = subject(name, seed);
        Simulation<?> seeded = subject.simulation().count(count).seed(seed);
        Simulation<?> data = UsageException.fromOptions(
                () -> snr != null ? seeded.snr(snr) : seeded.noise(Objects.requireNonNull(sigma)));
        long start = System.nanoTime();
        NpyWriter.observations(mixed.isEmpty() ? data : mixture(data), output, threads);
        double seconds = (System.nanoTime() - start) * 1e-9;
        double noise = data.sigma().orElseThrow();
        report.put("count", count)
                .put("sigma", noise)
                .put("snr", data.snr())
                .put("seed", seed)
                .put("seconds", seconds)
                .put("out", output)
                .line("observations", Numbers.count(count) + " over " + subject.shape())
                .line("SNR", Numbers.ratio(data.snr()))
                .line("sigma", Checks.brief(noise))
                .line("time", String.format(Locale.ROOT, "%.2f s", seconds))
                .line("written", output + (truth == null ? "" : ", " + truth));
        if (truth != null) {
            subject.truthWriter().accept(truth);
            report.put("truth", truth);
        }
    }

    private void checkOutputs(List<Path> inputs) {
        checkOutput(output, inputs);
        if (!FileNames.isNpy(output)) {
            throw new UsageException("--out is " + output + ", but observations are NPY; end the name in .npy.");
        }
        if (truth != null) {
            checkOutput(truth, inputs);
            checkVolumeName(truth);
            if (AtomicFiles.isSame(truth, output)) {
                throw new UsageException("--truth and --out are both " + output + "; give each its own file.");
            }
        }
    }

    @SuppressWarnings("unchecked") // Simulations of one class have one type of signal.
    private <S> Observations<S> mixture(Simulation<S> first) {
        Mixture<S> mixture = Mixture.of(first);
        for (int i = 0; i < mixed.size(); i++) {
            Simulation<?> other =
                    subject(new MapName(mixed.get(i)), seed + i + 1).simulation();
            if (!other.getClass().equals(first.getClass())) {
                throw new UsageException(
                        mixed.get(i) + " is a signal of the other group than " + map + "; mix signals of one group.");
            }
            Mixture<S> before = mixture;
            mixture = UsageException.fromOptions(
                    () -> before.with((Simulation<S>) other.seed(seed), 1.0 / (mixed.size() + 1)));
        }
        return mixture.observations();
    }

    private Subject subject(MapName name, long signalSeed) {
        if (name.text().equalsIgnoreCase(RANDOM_CIRCLE) && !Files.isRegularFile(Path.of(name.text()))) {
            return circle(So2.randomSignal(basis.bandlimitOr(CIRCLE_BANDLIMIT), signalSeed));
        }
        Operand operand = Operand.read(name);
        if (operand instanceof Operand.Circle given) {
            return circle(Operand.cropped(
                    given.signal(), basis.bandlimitWithin(given.signal().bandlimit())));
        }
        if (operand instanceof Operand.Ball given) {
            BallBasis ball = BallBasis.of(
                    basis.sizeOr(BasisOptions.PAPER_SIZE),
                    basis.bandlimitWithin(given.signal().bandlimit()),
                    basis.radialWithin(given.signal().radialCount()));
            BallSignal signal = given.in(ball);
            return ball(signal, file -> Maps.write(ball.synthesize(signal), file));
        }
        Volume resized = basis.resized(((Operand.Map) operand).volume());
        return ball(basis.basis(resized).expand(resized), file -> Maps.write(resized, file));
    }

    private static Subject ball(BallSignal signal, Consumer<Path> mapWriter) {
        String shape = "SO(3), " + Findings.shape(signal.bandlimit(), signal.radialCount());
        return new Subject(So3.simulate(signal), shape, file -> {
            if (FileNames.isNpy(file)) {
                Npy.write(signal, file);
            } else {
                mapWriter.accept(file);
            }
        });
    }

    private Subject circle(CircleSignal signal) {
        basis.checkCircle();
        if (truth != null && !FileNames.isNpy(truth)) {
            throw new UsageException("A signal over SO(2) is not a map; give --truth a name that ends in .npy.");
        }
        return new Subject(So2.simulate(signal), "SO(2), L = " + signal.bandlimit(), file -> Npy.write(signal, file));
    }
}
