package org.fastmra.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Maps;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.NpyHeader;
import org.fastmra.notebook.Notebook;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Volume;

/** Estimation from subtomograms: a STAR file, a folder of MRC files, or a stack of volumes. */
final class SubtomogramEstimation {
    /** RELION finds the second half map by putting half2 for half1 in the first one's name. */
    private static final List<String> BESIDE_OUTPUT =
            List.of("_half1_class001_unfil.mrc", "_half2_class001_unfil.mrc", "_fsc.star", "_fsc.png");

    private final EstimateCommand options;
    private final Estimator<BallSignal> estimator;
    private final Subtomograms particles;
    private final List<Path> outputs = new ArrayList<>();

    SubtomogramEstimation(EstimateCommand options) {
        refuse(options.givenSigma != null, "--sigma", "their noise is measured at each frequency");
        refuse(options.engine.spark != null, "--spark", "they are averaged in this process");
        refuse(options.estimator.startFile().isPresent(), "--init FILE", "they are averaged with no reference");
        this.options = options;
        this.estimator = options.estimator.ball(options.seed(), name -> {
            throw new IllegalStateException("A starting file was refused.");
        });
        Subtomograms found = Subtomograms.read(options.input);
        this.particles = UsageException.fromOptions(() -> configured(found, options));
        outputs.add(options.output);
        if (options.estimator.halves) {
            BESIDE_OUTPUT.forEach(
                    end -> outputs.add(options.output.resolveSibling(FileNames.stem(options.output) + end)));
        }
        Path poses = options.subtomograms.poses;
        if (poses != null) {
            if (outputs.stream().anyMatch(output -> absolute(output).equals(absolute(poses)))) {
                throw new UsageException("--poses " + poses + " is the name of another output; give it its own.");
            }
            outputs.add(poses);
        }
        outputs.forEach(particles::checkOutput);
    }

    /** Returns whether an input is for this class: everything but an NPY array of coefficients or samples. */
    static boolean accepts(Path input) {
        if (Files.isDirectory(input)
                || input.toString().toLowerCase(Locale.ROOT).endsWith(".star")) {
            return true;
        }
        InputFile file = InputFile.of(input);
        return file.isNpy() ? NpyHeader.read(file).rank() == 4 : !FileNames.isNpy(input);
    }

    private static void refuse(boolean isGiven, String option, String reason) {
        if (isGiven) {
            throw new UsageException(option + " is not used with subtomograms, as " + reason + "; leave it out.");
        }
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static Subtomograms configured(Subtomograms found, EstimateCommand options) {
        SubtomogramOptions.TiltRange tilts = options.subtomograms.tilts;
        Subtomograms particles = tilts == null ? found : found.tiltRange(tilts.min(), tilts.max());
        particles = options.voxelSize.length == null ? particles : particles.pixelSize(options.voxelSize.length);
        particles = options.basis.size == null ? particles : particles.size(options.basis.size);
        particles = options.basis.bandlimit == null ? particles : particles.bandlimit(options.basis.bandlimit);
        particles = options.basis.radial == null ? particles : particles.radialCount(options.basis.radial);
        return options.estimator.halves ? particles.withHalves() : particles;
    }

    /** Averages, writes the outputs, and fills the report. */
    void run(Engine engine, Report report) {
        Average average = particles.average(estimator, engine);
        Volume map = average.map();
        BallSignal signal = average.estimate().signal();
        Maps.write(map, options.output);
        if (options.subtomograms.poses != null) {
            average.writePoses(options.subtomograms.poses);
        }
        report.put("group", "SO(3)")
                .put("size", map.size())
                .put("voxelSize", map.hasVoxelSize() ? map.voxelSize()[0] : Double.NaN)
                .put("bandlimit", signal.bandlimit())
                .put("radial", signal.radialCount())
                .put("wedge", average.wedge())
                .put("skipped", average.skipped())
                .line(
                        "particles",
                        particles
                                + (average.skipped().isEmpty()
                                        ? ""
                                        : "; " + average.skipped().size() + " skipped"))
                .line("missing wedge", average.wedge())
                .line("map", map + ", " + Findings.shape(signal.bandlimit(), signal.radialCount()));
        Findings.estimate(report, average.estimate(), false);
        if (options.estimator.halves) {
            Findings.halves(report, average.fsc(), average.resolution());
            Maps.write(average.halfMaps().get(0), outputs.get(1));
            Maps.write(average.halfMaps().get(1), outputs.get(2));
            average.writeFsc(outputs.get(3));
            Notebook.figure(map, average.fsc()).save(outputs.get(4));
        }
        report.put("out", options.output)
                .put("files", outputs)
                .line("written", outputs.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
}
