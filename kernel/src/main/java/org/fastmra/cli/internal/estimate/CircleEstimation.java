package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.Classes;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.npy.Cropped;
import org.fastmra.io.internal.npy.NpyContent;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.io.internal.npy.NpyReader;
import org.fastmra.io.internal.npy.NpyWriter;
import org.fastmra.so2.CircleHalfSets;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so2.internal.model.CircleData;

/** Estimation from a file of SO(2) coefficients or samples. The estimate is written in the form of one row. */
final class CircleEstimation implements Estimation {
    private final EstimateCommand options;
    private final Observations<CircleSignal> data;
    private final Estimator<CircleSignal> estimator;

    CircleEstimation(EstimateCommand options, NpyHeader header) {
        Observations<CircleSignal> stored = NpyReader.circleObservations(header);
        options.basis.checkCircle();
        if (options.picks.imposesSymmetry()) {
            throw new UsageException("--symmetry is for SO(3), and these observations are over SO(2); leave it out.");
        }
        if (!FileNames.isNpy(options.output) || options.voxelSize.isGiven()) {
            throw new UsageException(options.input + " holds observations over SO(2), whose estimate is not a map;"
                    + (options.voxelSize.isGiven()
                            ? " leave out --voxel-size."
                            : " give --out a name that ends in .npy."));
        }
        if (NpyContent.of(header) == NpyContent.BALL_SIGNAL && stored.count() < 1000) {
            Feedback.current()
                    .warn(options.input + " could be one SO(3) signal, but is taken as " + stored.count()
                            + " rows of samples on the circle.");
        }
        Source source = Dataset.of(stored).source();
        int bandlimit = options.basis.bandlimitWithin(source.rows() - 1);
        this.options = options;
        this.data = CircleData.like(stored, new Cropped(source, bandlimit + 1, 2), options.sigma());
        this.estimator = options.estimator.circle(options.seed());
        options.checkCount(data);
    }

    @Override
    public void run(Engine engine, Report report) {
        ClassOutputs outputs = options.classes();
        Function<Observations<CircleSignal>, Classes<CircleSignal>> sorter =
                some -> So2.classes(estimator, some, outputs.count(), engine);
        Optional<Classes<CircleSignal>> sorted =
                outputs.count() == 1 ? Optional.empty() : Optional.of(sorter.apply(data));
        List<Estimate<CircleSignal>> classes =
                sorted.map(Classes::estimates).orElseGet(() -> List.of(estimator.fit(data, engine)));
        Estimate<CircleSignal> estimate = classes.get(0);
        CircleSignal signal = estimate.signal();
        write(estimate, options.output);
        outputs.write(classes, this::write);
        OptionalInt samples = CircleData.sampleCount(data);
        String form = samples.isPresent() ? samples.getAsInt() + " samples each, " : "";
        report.put("group", "SO(2)")
                .put("bandlimit", signal.bandlimit())
                .line(
                        "observations",
                        Numbers.count(data.count()) + " over SO(2), " + form + "L = " + signal.bandlimit());
        Findings.estimate(report, estimate, data.sigma().isPresent());
        outputs.report(
                report.put("count", data.count()),
                classes,
                sorted.map(Classes::shares).orElse(new double[] {1}));
        if (options.estimator.halves) {
            Estimator<CircleSignal> first =
                    sorted.isEmpty() ? estimator : ClassOutputs.nearest(signal, sorter, So2::mse);
            report(So2.halves(first, data, engine), report);
        }
    }

    private void write(Estimate<CircleSignal> estimate, Path file) {
        OptionalInt samples = CircleData.sampleCount(data);
        if (samples.isPresent()) {
            NpyWriter.vector(estimate.signal().samples(samples.getAsInt()), file);
        } else {
            Npy.write(estimate.signal(), file);
        }
    }

    private static void report(CircleHalfSets halves, Report report) {
        OptionalInt highest = halves.highestFrequency();
        report.put("halfFsc", halves.agreement())
                .put("halfResolution", highest.isPresent() ? highest.getAsInt() : Double.NaN)
                .put("foundFrequencies", halves.foundFrequencies());
        // With so few coefficients, pure noise often agrees well.
        highest.ifPresent(found -> report.line("half agreement", Findings.curve(halves.agreement())));
        report.line(
                "half resolution",
                highest.isPresent()
                        ? "frequency " + highest.getAsInt() + "; the halves agree on " + halves.foundFrequencies()
                        : Findings.NOTHING_FOUND);
    }
}
