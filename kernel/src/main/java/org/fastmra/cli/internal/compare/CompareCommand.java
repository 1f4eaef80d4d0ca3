package org.fastmra.cli.internal.compare;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.cli.internal.command.BasisOptions;
import org.fastmra.cli.internal.command.Curves;
import org.fastmra.cli.internal.command.Findings;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Operand;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.internal.Checks;
import org.fastmra.io.Mrc;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.notebook.internal.figure.ComparisonPicture;
import org.fastmra.notebook.internal.figure.FigureFormats;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = {
            "Align an estimate to a reference, and score it.",
            "Each may be a map or an NPY file of coefficients. Rotations about the centre are tried, and with --shift"
                    + " shifts too. A mirror image is reported, not corrected."
        },
        footer = {"  fastmra compare estimate.npy signal.npy", "  fastmra compare estimate.mrc EMD-8117 --out scores"})
public final class CompareCommand extends ReportingCommand {
    private static final String CURVES = "fsc.csv";
    private static final String FIGURE = "figure.png";

    @Parameters(index = "0", paramLabel = "ESTIMATE", description = "A map, SO(3) coefficients or an SO(2) signal.")
    String estimateName = "";

    @Parameters(index = "1", paramLabel = "REFERENCE", description = "The same, an accession, or 'phantom'.")
    String referenceName = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write aligned.mrc, fsc.csv and figure.png in this folder; over SO(2), aligned.npy.")
    @Nullable
    Path folder;

    @Option(names = "--shift", description = "Also search for a shift, which follows the rotation.")
    boolean withShift;

    @Mixin
    BasisOptions basis = new BasisOptions();

    @Override
    protected void run(Report report) {
        Operand estimate = Operand.readEstimate(new MapName(estimateName));
        Operand reference = Operand.read(new MapName(referenceName));
        if (estimate instanceof Operand.Circle first && reference instanceof Operand.Circle second) {
            compare(first.signal(), second.signal(), report);
        } else if (estimate instanceof Operand.Circle || reference instanceof Operand.Circle) {
            throw new FastmraException(estimateName + " and " + referenceName
                    + " cannot be compared, as one is over SO(2) and the other over SO(3); check the two names.");
        } else {
            compare(estimate, reference, report);
        }
    }

    private void compare(Operand estimate, Operand reference, Report report) {
        prepareFolder(report, "aligned.mrc", CURVES, FIGURE);
        Match match = Match.of(estimate, reference, basis, withShift);
        double error = match.fit().error();
        boolean mirrored = match.fit().mirrored();
        report.put("size", match.basis().size())
                .put("rotation", match.fit().rotation().matrix())
                .line(
                        "compared on",
                        Numbers.grid(match.reference()) + ", "
                                + Findings.shape(
                                        match.basis().bandlimit(), match.basis().radialCount()));
        if (withShift) {
            double[] voxels = match.fit().shift();
            double[] shift = Arrays.stream(voxels)
                    .map(length -> length * match.reference().voxelSize()[0])
                    .toArray();
            report.put("shift", shift)
                    .line(
                            "shift",
                            String.format(
                                    Locale.ROOT,
                                    "%.2f, %.2f, %.2f %s",
                                    shift[0],
                                    shift[1],
                                    shift[2],
                                    match.fsc().hasVoxelSize() ? "Å" : "voxels"));
        }
        Findings.score(report, error, mirrored, match.fsc());
        if (folder != null) {
            Mrc.write(match.fit().aligned(), folder.resolve("aligned.mrc"));
            Curves.write(match.fsc(), match.ceiling(), folder.resolve(CURVES));
            var panel = new ComparisonPicture.Panel(
                    match.fit().aligned().named(label(estimateName)), match.fsc(), Double.NaN, false, error, mirrored);
            var row = new ComparisonPicture.Row(
                    match.reference().named(label(referenceName)), match.ceiling(), List.of(panel));
            FigureFormats.save(ComparisonPicture.of(List.of(row), "A comparison"), folder.resolve(FIGURE));
            report.line("written", "aligned.mrc, " + CURVES + ", " + FIGURE + " in " + folder);
        }
    }

    private static String label(String name) {
        return new MapName(name).file().map(FileNames::stem).orElse(name);
    }

    private void compare(CircleSignal wholeEstimate, CircleSignal wholeReference, Report report) {
        basis.checkCircle();
        if (withShift) {
            throw new UsageException("--shift is for maps; on the circle a shift is the rotation, so leave it out.");
        }
        prepareFolder(report, "aligned.npy");
        int bandlimit = basis.bandlimitWithin(Math.max(wholeEstimate.bandlimit(), wholeReference.bandlimit()));
        CircleSignal estimate = Operand.cropped(wholeEstimate, bandlimit);
        CircleSignal reference = Operand.cropped(wholeReference, bandlimit);
        double error = So2.mse(estimate, reference);
        // The mirror image must have a tenth less error, as over SO(3), where the error is not squared.
        boolean mirrored = So2.mse(reflected(estimate), reference) < 0.81 * error - 1e-12;
        report.put("error", error)
                .put("fsc", List.of())
                .put("resolution", Double.NaN)
                .put("mirrored", mirrored)
                .line("compared on", "SO(2), L = " + bandlimit)
                .line("error", Checks.brief(error) + " (relative MSE)" + (mirrored ? Findings.MIRRORED : ""));
        if (folder != null) {
            Npy.write(So2.align(estimate, reference), folder.resolve("aligned.npy"));
            report.line("written", "aligned.npy in " + folder);
        }
    }

    private static CircleSignal reflected(CircleSignal signal) {
        double[][] parts = signal.coefficients();
        return CircleSignal.of(
                Arrays.stream(parts).mapToDouble(part -> part[0]).toArray(),
                Arrays.stream(parts).mapToDouble(part -> -part[1]).toArray());
    }

    private void prepareFolder(Report report, String... outputs) {
        if (folder != null) {
            List<Path> inputs = Stream.of(estimateName, referenceName)
                    .flatMap(name -> new MapName(name).localFile().stream())
                    .toList();
            AtomicFiles.createFolder(folder);
            for (String output : outputs) {
                checkOutput(folder.resolve(output), inputs);
            }
            report.put("out", folder);
        }
    }
}
