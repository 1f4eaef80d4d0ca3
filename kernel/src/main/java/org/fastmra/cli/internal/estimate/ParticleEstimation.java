package org.fastmra.cli.internal.estimate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Operand;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.io.Maps;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.notebook.Notebook;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.ClassAverage;
import org.fastmra.tomo.Particles;
import org.fastmra.tomo.Projections;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;

/** Estimation from particles, which are subtomograms or single-particle images. */
final class ParticleEstimation implements Estimation {
    private final EstimateCommand options;
    private final Particles particles;
    private final Function<Engine, Average> job;
    private final MapOutputs outputs;

    ParticleEstimation(EstimateCommand options) {
        if (options.givenSigma != null) {
            throw new UsageException(
                    "--sigma is not used with subtomograms or projections, as their noise is measured at each"
                            + " frequency; leave it out.");
        }
        this.options = options;
        Particles read = options.subtomograms.read(
                options.input, options.voxelSize, options.basis.size, options.estimator.halves);
        Particles binned = UsageException.fromOptions(() -> options.picks.apply(read));
        this.particles = options.estimator
                .startFile()
                .map(name -> from(binned, name, options.lowpass))
                .orElse(binned);
        this.job = particles instanceof Projections projections ? job(projections) : job((Subtomograms) particles);
        List<Path> poseFiles = options.poses == null ? List.of() : particles.poseFiles(options.poses);
        List<Path> more = new ArrayList<>(options.classes().files());
        for (int number = 2;
                options.estimator.halves && number <= options.classes().count();
                number++) {
            more.addAll(halfFiles(number));
        }
        more.add(reportFile());
        this.outputs = new MapOutputs(particles, options.output, options.estimator.halves, more, poseFiles);
        outputs.checkSpares(options.estimator.inputs());
    }

    private Function<Engine, Average> job(Subtomograms found) {
        options.refuseOptionsOfProjections();
        Estimator<BallSignal> estimator = options.estimator.ball(options.seed());
        Subtomograms subtomograms = UsageException.fromOptions(() -> inBasis(found, options.basis));
        return engine -> subtomograms.average(estimator, engine);
    }

    private Function<Engine, Average> job(Projections found) {
        if (options.estimator.method != Method.AUTO) {
            throw new UsageException("--method " + options.estimator.method
                    + " cannot be used on projections, which have one method of their own; leave it out.");
        }
        if (options.basis.bandlimit != null || options.basis.radial != null) {
            throw new UsageException(
                    "--bandlimit and --radial are not used with projections, whose map is made of voxels;"
                            + " use --size.");
        }
        Projections seeded = found.seed(options.seed());
        return (options.mirror ? seeded.mirror() : seeded)::average;
    }

    private List<Path> halfFiles(int classNumber) {
        return Stream.of("_half1", "_half2")
                .map(half -> MapOutputs.beside(options.output, half + ClassOutputs.suffix(classNumber) + "_unfil.mrc"))
                .toList();
    }

    private Path reportFile() {
        return MapOutputs.beside(options.output, "_report.png");
    }

    /** Returns whether an input is for this class: everything but an NPY array of coefficients or samples. */
    static boolean accepts(Path input) {
        if (Files.isDirectory(input) || ParticleSet.isStar(input) || ParticleSet.isForeignList(input)) {
            return true;
        }
        InputFile file = InputFile.of(input);
        return file.isNpy() ? NpyHeader.read(file).rank() == 4 : !FileNames.isNpy(input);
    }

    private static Particles from(Particles particles, MapName name, @Nullable Double lowpass) {
        if (!(Operand.read(name) instanceof Operand.Map map)) {
            throw new FastmraException(
                    name.text() + " holds coefficients, but a reference for particles is a map; give an MRC file.");
        }
        return lowpass == null ? particles.from(map.volume()) : particles.from(map.volume(), lowpass);
    }

    private static Subtomograms inBasis(Subtomograms found, BasisOptions basis) {
        Subtomograms particles = basis.bandlimit == null ? found : found.bandlimit(basis.bandlimit);
        return basis.radial == null ? particles : particles.radialCount(basis.radial);
    }

    @Override
    public void run(Engine engine, Report report) {
        Average average = job.apply(engine);
        Volume map = average.map();
        BallSignal signal = average.estimate().signal();
        outputs.writeMap(report.put("group", "SO(3)"), map, average.wedge(), average.skipped());
        boolean disagree = options.estimator.halves && average.classes().get(0).halvesDisagree();
        if (options.poses != null) {
            average.writePoses(options.poses);
            if (options.estimator.halves && average.resolution().isEmpty()) {
                Feedback.current()
                        .warn("The angles in " + options.poses + " may fit only noise, as "
                                + (disagree ? "the halves disagree;" : "nothing was found;")
                                + " half maps made from them agree even so.");
            }
        }
        report.put("bandlimit", signal.bandlimit()).put("radial", signal.radialCount());
        if (particles instanceof Projections) {
            report.put("seed", options.seed())
                    .put("mirror", options.mirror)
                    .line("map", map.toString())
                    .line(
                            "hand",
                            "unknown, as projections cannot tell it; the other is written "
                                    + (options.mirror ? "without" : "with") + " --mirror");
        } else {
            report.line("map", map + ", " + Findings.shape(signal.bandlimit(), signal.radialCount()));
        }
        Findings.estimate(report, average.estimate(), false);
        if (options.estimator.halves) {
            outputs.writeHalves(
                    report, map, average.halfMaps(), average.fsc(), average.resolution(), average::writeFsc);
            report.put("halvesDisagree", disagree);
            if (disagree) {
                report.replace("half resolution", "none: the halves disagree, so this is not a structure");
            }
        }
        writeClasses(average, report);
        try {
            Notebook.figure(average).save(reportFile());
        } catch (FastmraException e) {
            // A machine with no fonts still gets its maps.
            Feedback.current().warn("The report was not written. " + e.getMessage());
            outputs.drop(reportFile());
        }
    }

    private void writeClasses(Average average, Report report) {
        List<ClassAverage> classes = average.classes();
        options.classes().write(classes, (one, file) -> Maps.write(one.map(), file));
        List<Map<String, Object>> entries = new ArrayList<>();
        for (int number = 1; number <= classes.size(); number++) {
            ClassAverage one = classes.get(number - 1);
            Map<String, Object> entry =
                    new TreeMap<>(Map.of("share", one.share(), "symmetry", one.symmetry(), "diameter", one.diameter()));
            if (one.hasHalves()) {
                entry.put("halfResolution", one.resolution());
            }
            for (int half = 0; one.hasHalves() && number > 1 && half < 2; half++) {
                Maps.write(one.halfMaps().get(half), halfFiles(number).get(half));
            }
            entries.add(entry);
            report.line("class " + number, one.toString());
        }
        options.classes().report(report, entries, average.junk());
        report.line("junk", Checks.percent(average.junk()) + " of the particles, as class " + (classes.size() + 1));
    }

    void listOutputs(Report report) {
        outputs.list(report);
    }
}
