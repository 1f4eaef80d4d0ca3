package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.FastmraException;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Curves;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Operand;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Mrc;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.notebook.Comparison;
import org.fastmra.notebook.Score;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = {
            "Recover a molecule from simulated observations, and score it.",
            "The observations are made as they are needed and never stored. It writes truth.mrc, estimate.mrc (aligned"
                    + " to the truth), fsc.csv and figure.png."
        },
        footer = {
            "  fastmra demo",
            "  fastmra demo --map EMD-8117 --snr 1/500 -n 1e6 --out trpv1",
            "  fastmra demo --method fast-mle --rotations 2500"
        })
public final class DemoCommand extends ReportingCommand {
    private static final String TRUTH = "truth.mrc";
    private static final String ESTIMATE = "estimate.mrc";
    private static final String CURVES = "fsc.csv";
    private static final String FIGURE = "figure.png";
    private static final List<String> OUTPUTS = List.of(TRUTH, ESTIMATE, CURVES, FIGURE);

    @Option(
            names = "--map",
            paramLabel = "MAP",
            description = "A map's file, an accession such as EMD-8117, or 'phantom' (default), which may have a"
                    + " symmetry, as in phantom:D2.")
    String map = "phantom";

    @Option(
            names = "--snr",
            paramLabel = "S",
            converter = Numbers.Positive.class,
            description = "The signal's energy over the noise's (default: 1/50).")
    double snr = 1 / 50.0;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "COUNT",
            converter = Numbers.Count.class,
            description = "The number of observations (default: 50,000).")
    long count = 50_000;

    @Option(
            names = "--seed",
            paramLabel = "K",
            converter = Numbers.Seed.class,
            description = "The seed of the rotations, the noise and em's random start (default: 1).")
    long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder of the results (default: fastmra-demo).")
    Path folder = Path.of("fastmra-demo");

    @Mixin
    EstimatorOptions estimator = new EstimatorOptions();

    @Mixin
    BasisOptions basis = new BasisOptions();

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    protected void run(Report report) {
        estimator.check(false);
        engine.check();
        if (estimator.halves && count < 4) {
            throw new UsageException("--halves needs 4 or more observations; raise -n.");
        }
        MapName name = new MapName(map);
        if (!(Operand.read(name) instanceof Operand.Map given)) {
            throw new FastmraException(
                    map + " holds coefficients, but the demo needs a map; give a map, or use simulate and estimate.");
        }
        Volume truth = basis.resized(given.volume());
        BallBasis ball = basis.basis(truth);
        Estimator<BallSignal> method = estimator.ball(seed, start -> Operand.readIn(ball, start));
        List<Path> inputs = new ArrayList<>(estimator.inputs());
        name.localFile().ifPresent(inputs::add);
        AtomicFiles.createFolder(folder);
        OUTPUTS.forEach(output -> checkOutput(folder.resolve(output), inputs));

        Simulation<BallSignal> data =
                So3.simulate(ball.expand(truth)).snr(snr).count(count).seed(seed);
        report.put("map", truth.name())
                .put("snr", snr)
                .put("seed", seed)
                .line("map", truth.name() + ", " + Numbers.grid(truth))
                .line(
                        "observations",
                        Numbers.count(count) + " at SNR " + Numbers.ratio(snr) + ", "
                                + Findings.shape(ball.bandlimit(), ball.radialCount()));
        engine.run(folder.resolve("demo.checkpoint"), report, running -> {
            Fits fits = Fits.of(method, data, running, estimator.halves);
            recover(truth, fits.whole(), report);
            fits.halves().ifPresent(halves -> Findings.halves(report, halves, ball));
        });
        report.put("out", folder).line("written", String.join(", ", OUTPUTS) + " in " + folder);
    }

    private void recover(Volume truth, Estimate<BallSignal> estimate, Report report) {
        Comparison comparison = Comparison.of(truth, List.of(estimate));
        Score score = comparison.scores().get(0);
        Mrc.write(truth, folder.resolve(TRUTH));
        Mrc.write(score.volume(), folder.resolve(ESTIMATE));
        Curves.write(score.fsc(), comparison.ceiling(), folder.resolve(CURVES));
        comparison.figure().save(folder.resolve(FIGURE));
        Findings.estimate(report, estimate, true);
        Findings.score(report, score.error(), score.mirrored(), score.fsc());
    }
}
