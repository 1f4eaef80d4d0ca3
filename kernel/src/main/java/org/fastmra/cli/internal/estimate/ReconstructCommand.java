package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.cli.internal.command.VoxelSizeOption;
import org.fastmra.data.Engine;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.tomo.Particles;
import org.fastmra.tomo.Reconstruction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reconstruct",
        customSynopsis = "fastmra reconstruct PARTICLES --out MAP [OPTIONS]",
        description = {
            "Make a map from particles whose angles are known.",
            "Nothing is searched for: the file's own angles and shifts are used. The map is corrected for the CTF, and"
                    + " not filtered."
        },
        footer = {
            "  fastmra reconstruct aligned.star --out map.mrc --halves",
            "  fastmra reconstruct run_data.star --tomograms tomograms.star --symmetry C4 --out map.mrc"
        })
public final class ReconstructCommand extends ReportingCommand {
    @Parameters(
            paramLabel = "PARTICLES",
            description =
                    "Particles with angles: a STAR file or an optimisation set of subtomograms, as volumes or tilt stacks;"
                            + " or a STAR or .cs file of single-particle images.")
    Path input = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "MAP", description = "The map: .mrc or .npy.")
    Path output = Path.of("");

    @Option(
            names = "--halves",
            description = "Also write the maps of two half sets, and report their FSC. It is only as independent as the"
                    + " halves' angles were.")
    boolean halves;

    @Option(
            names = "--size",
            paramLabel = "N",
            converter = Numbers.Size.class,
            description = "Bin to N voxels an axis (default: the particles' own box).")
    @Nullable
    Integer size;

    @Option(
            names = "--symmetry",
            paramLabel = "GROUP",
            description = "C1 (default), Cn, Dn, T, O or I. The angles must put the map on RELION's axes for it.")
    String symmetry = "C1";

    @Mixin
    VoxelSizeOption voxelSize = new VoxelSizeOption();

    @Mixin
    SubtomogramOptions subtomograms = new SubtomogramOptions();

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Numbers.Threads.class,
            description = EngineOptions.THREADS)
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    protected void run(Report report) {
        long start = System.nanoTime();
        UsageException.fromOptions(() -> NamedGroups.inRelion(symmetry));
        checkOutput(output, List.of(input));
        checkVolumeName(output);
        Particles particles = subtomograms.read(input, voxelSize, size, halves);
        MapOutputs outputs = new MapOutputs(particles, output, halves, List.of(), List.of());
        Reconstruction result = particles.reconstruct(symmetry, Engine.threads(threads));
        double seconds = (System.nanoTime() - start) * 1e-9;
        outputs.writeMap(report, result.map(), result.wedge(), result.skipped());
        report.put("count", result.count())
                .put("symmetry", NamedGroups.symbol(symmetry))
                .put("seconds", seconds)
                .line("map", result.map() + ", " + NamedGroups.symbol(symmetry))
                .line("time", String.format(Locale.ROOT, "%.2f s", seconds));
        if (halves) {
            outputs.writeHalves(
                    report, result.map(), result.halfMaps(), result.fsc(), result.resolution(), result::writeFsc);
        }
        outputs.list(report);
    }
}
