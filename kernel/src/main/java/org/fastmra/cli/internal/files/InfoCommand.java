package org.fastmra.cli.internal.files;

import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.FastmraException;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.emdb.Emdb;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.Statistics;
import org.fastmra.io.internal.npy.NpyHeader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = {
            "Describe an MRC, EM or NPY file as it is stored.",
            "It reads every value, so it also finds damage and values that are not finite."
        },
        footer = {"  fastmra info emd_8117.map.gz", "  fastmra info observations.npy --json"})
public final class InfoCommand extends ReportingCommand {
    @Parameters(paramLabel = "FILE", description = "A map, a stack, 2-D images, an array, or an accession.")
    String name = "";

    @Override
    protected void run(Report report) {
        Path file = new MapName(name)
                .file()
                .or(() -> Emdb.id(name).map(Emdb.standard()::locate))
                .orElseThrow(() -> new FastmraException(
                        name + " is not a file; write it to one with 'fastmra convert " + name + " phantom.mrc'."));
        FileSummary summary = FileSummary.of(file);
        long[] size = summary.size();
        Statistics values = summary.statistics();
        Optional<double[]> pixel = summary.pixelSize().stream()
                .mapToObj(p -> new double[] {p, p, p})
                .findFirst();
        Optional<double[]> voxel = summary.voxelSize().or(() -> pixel);
        String unit = voxel.isPresent() ? "Å" : "voxels";
        report.put("file", file)
                .put("format", summary.format())
                .put("content", summary.content())
                .put("storage", summary.storage())
                .put("shape", summary.shape())
                .put("size", size)
                .put("voxelSize", voxel.orElse(new double[] {1, 1, 1}))
                .put("origin", summary.origin())
                .put("unit", unit)
                .put("min", values.min())
                .put("max", values.max())
                .put("mean", values.mean())
                .put("standardDeviation", values.deviation());
        report.line("file", file.toString())
                .line("content", summary.content())
                .line("format", summary.format() + ", " + summary.storage());
        if (summary.format().equals("NPY")) {
            report.line("shape", NpyHeader.format(summary.shape()));
        } else {
            report.line("size", size[0] + " x " + size[1] + " x " + size[2] + " (x, y, z)")
                    .line(
                            pixel.isPresent() ? "pixel size" : "voxel size",
                            pixel.or(() -> voxel).map(Numbers::voxelSize).orElse("unknown"))
                    .line("origin", Numbers.join(", ", summary.origin()) + " " + unit);
        }
        report.line("min", Checks.brief(values.min()))
                .line("max", Checks.brief(values.max()))
                .line("mean", Checks.brief(values.mean()))
                .line("deviation", Checks.brief(values.deviation()));
    }
}
