package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.cli.internal.command.VoxelSizeOption;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.mixture.Split;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.npy.NpyHeader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        customSynopsis = "fastmra estimate INPUT --out FILE [OPTIONS]",
        description = {
            "Recover a signal from a file of observations.",
            "The estimate is in an arbitrary orientation, unless it is symmetric. Particles are centred, and junk is left out. A run that is stopped leaves FILE.checkpoint, and the same"
                    + " command resumes from it."
        },
        footer = {
            "  fastmra estimate observations.npy --out estimate.mrc --halves",
            "  fastmra estimate particles.star --out average.mrc --halves --poses aligned.star",
            "  fastmra estimate particles.cs --out model.mrc --seed 2 --mirror",
            "  fastmra estimate particles.star --out average.mrc --classes 2 --symmetry C1",
            "  fastmra estimate observations.npy --out estimate.npy --method fast-mle --rotations 2500",
            "  fastmra estimate observations.npy --out estimate.npy --method em --init fast-mle"
        })
public final class EstimateCommand extends ReportingCommand {
    @Parameters(
            paramLabel = "INPUT",
            description = "An NPY file of observations: (n, (L+1)^2, R) over SO(3); complex (n, L+1) or real samples"
                    + " (n, N) over SO(2). Or subtomograms, as volumes or tilt stacks: a STAR file, an optimisation"
                    + " set, a folder of maps or a stack of volumes. Or single-particle images: a STAR file, a cryoSPARC"
                    + " .cs file or a stack of class averages.")
    Path input = Path.of("");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The estimate: .npy for the form of one observation, .mrc for a map.")
    Path output = Path.of("");

    @Option(
            names = "--sigma",
            paramLabel = "S",
            converter = Numbers.Positive.class,
            description = "The noise level of each value (default: measured from the data).")
    @Nullable
    Double givenSigma;

    @Mixin
    EstimatorOptions estimator = new EstimatorOptions();

    @Mixin
    PickOptions picks = new PickOptions();

    @Option(
            names = "--seed",
            paramLabel = "K",
            converter = Numbers.Seed.class,
            description = "The seed of the random starts: em's, or the search's on projections (default: 1).")
    @Nullable
    Long givenSeed;

    @Option(
            names = "--init-lowpass",
            paramLabel = "A",
            converter = Numbers.NotNegative.class,
            description = "For particles: the resolution that --init MAP is filtered to, in Å, or in voxels if there is"
                    + " no pixel size; 0 for none (default: a sixth of the box).")
    @Nullable
    Double lowpass;

    @Mixin
    BasisOptions basis = new BasisOptions();

    @Mixin
    VoxelSizeOption voxelSize = new VoxelSizeOption();

    @Mixin
    SubtomogramOptions subtomograms = new SubtomogramOptions();

    @Option(
            names = "--poses",
            paramLabel = "FILE.star",
            description =
                    "For particles: write their STAR file with each particle's angles, shifts and class, for RELION.")
    @Nullable
    Path poses;

    @Option(
            names = "--mirror",
            description = "For projections, which cannot tell the hand: write the other one, poses included.")
    boolean mirror;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    protected void run(Report report) {
        estimator.check(true);
        engine.check();
        picks.check(estimator.method);
        if (lowpass != null && estimator.startFile().isEmpty()) {
            throw new UsageException("--init-lowpass filters a reference; give one with --init MAP, or leave it out.");
        }
        if (FileNames.isNpy(input)) {
            refuseOptionsOfProjections();
        }
        List<Path> inputs = new ArrayList<>(estimator.inputs());
        inputs.add(input);
        checkOutput(output, inputs);
        checkVolumeName(output);
        classes().files().forEach(file -> checkOutput(file, inputs));
        if (ParticleEstimation.accepts(input)) {
            ParticleEstimation estimation = new ParticleEstimation(this);
            runResumably(estimation, report);
            estimation.listOutputs(report);
            return;
        }
        estimator.check(false);
        refuseOptionsOfProjections();
        subtomograms
                .given()
                .or(picks::forParticles)
                .or(() -> Optional.ofNullable(poses).map(file -> "--poses"))
                .or(() -> Optional.ofNullable(lowpass).map(value -> "--init-lowpass"))
                .ifPresent(option -> {
                    throw new UsageException(
                            option + " is for particles, and this input holds coefficients or samples; leave it out.");
                });
        runResumably(estimation(), report);
        report.put("out", output).line("written", output.toString());
    }

    void refuseOptionsOfProjections() {
        if (givenSeed != null && !estimator.startsAtRandom()) {
            throw new UsageException(
                    "--seed is used only by --method em with a random start, and on projections; leave it out.");
        }
        if (mirror) {
            throw new UsageException("--mirror is for projections, as other data show their hand; leave it out.");
        }
    }

    private void runResumably(Estimation estimation, Report report) {
        engine.run(Path.of(output + ".checkpoint"), report, running -> estimation.run(running, report));
    }

    /** Tells the kind of input by its content. */
    private Estimation estimation() {
        NpyHeader header = NpyHeader.read(InputFile.of(input));
        return switch (header.rank()) {
            case 2 -> new CircleEstimation(this, header);
            case 3 -> new BallEstimation(this, header);
            default ->
                throw header.wrongShape(
                        "observations have shape (n, (L+1)^2, R) over SO(3), and (n, L+1) or (n, N) over SO(2)",
                        "put the observations along the first axis");
        };
    }

    ClassOutputs classes() {
        return new ClassOutputs(output, picks.classes());
    }

    OptionalDouble sigma() {
        return givenSigma == null ? OptionalDouble.empty() : OptionalDouble.of(givenSigma);
    }

    long seed() {
        return Objects.requireNonNullElse(givenSeed, 1L);
    }

    /** Refuses now what the halves would refuse after the main fit. */
    void checkCount(Observations<?> data) {
        int least = Split.LEAST_MEMBERS * classes().count() * (estimator.halves ? 2 : 1);
        if (classes().count() > 1 && data.count() < least) {
            throw FileFaults.refuse(
                    input,
                    "has too few observations for " + classes().count() + " classes",
                    "give " + least + " or more");
        }
        if (estimator.halves && data.count() < 4) {
            throw FileFaults.refuse(
                    input, "has too few observations to split in halves", "give 4 or more, or leave out --halves");
        }
    }
}
