package org.fastmra.cli.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.ReportingCommand;
import org.fastmra.cli.internal.command.VoxelSizeOption;
import org.fastmra.io.Maps;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.io.internal.map.MapHeader;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Write a volume, or a stack of volumes, as MRC or NPY.",
            "No voxel changes unless --size is given. MRC keeps the voxel size and the origin; NPY cannot."
        },
        footer = {"  fastmra convert emd_8117.map.gz trpv1.npy", "  fastmra convert phantom phantom.mrc --size 31"})
public final class ConvertCommand extends ReportingCommand {
    @Parameters(index = "0", paramLabel = "IN", description = "An MRC, EM or NPY file, an accession, or 'phantom'.")
    String input = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write: .mrc, .map, .mrc.gz or .npy.")
    Path output = Path.of("");

    @Option(
            names = "--size",
            paramLabel = "N",
            converter = Numbers.Size.class,
            description = "Resize to N voxels an axis, by Fourier cropping or padding.")
    @Nullable
    Integer size;

    @Mixin
    VoxelSizeOption voxelSize = new VoxelSizeOption();

    @Override
    protected void run(Report report) {
        MapName name = new MapName(input);
        checkOutput(output, name.localFile().stream().toList());
        checkVolumeName(output);
        Optional<Path> file = name.file().filter(Files::exists);
        Optional<VolumeStack> stack = file.filter(this::takesAsStack).map(VolumeStack::open);
        if (stack.isEmpty() && size != null) {
            file.map(InputFile::of).ifPresent(VolumeReader::refuseLikelyStack);
        }
        Volume first = stack.map(volumes -> volumes.read(0)).orElseGet(name::load);
        boolean originInVoxels = name.localFile()
                .map(InputFile::of)
                .filter(source -> !source.isNpy() && MapHeader.read(source).originInVoxels())
                .isPresent();
        Volume volume = resized(first, originInVoxels);
        int count = stack.map(VolumeStack::count).orElse(1);
        if (stack.isPresent()) {
            write(stack.get(), originInVoxels);
        } else {
            Maps.write(volume, output);
        }
        boolean keepsSize = volume.hasVoxelSize() && !FileNames.isNpy(output);
        report.put("out", output)
                .put("count", count)
                .put("size", new int[] {volume.sizeX(), volume.sizeY(), volume.sizeZ()})
                .put("voxelSize", volume.voxelSize())
                .put("origin", volume.origin())
                .line("volume", (count > 1 ? count + " of " : "") + Numbers.grid(volume))
                .line(
                        "written",
                        output + (volume.hasVoxelSize() && !keepsSize ? ", without voxel size and origin" : ""));
    }

    /** Unmarked cubes are copied as they lie, which loses nothing, but resizing them as one map would blend them. */
    private boolean takesAsStack(Path file) {
        return VolumeStack.isStack(file) || (size != null && VolumeStack.isLikelyStack(file));
    }

    private void write(VolumeStack stack, boolean originInVoxels) {
        stack.quirks().forEach(Feedback.current()::warn);
        try (Feedback.Progress progress = Feedback.current().begin("Converting")) {
            VolumeWriter.writeStack(
                    stack.count(),
                    index -> {
                        progress.update(
                                "volume " + (index + 1) + " of " + stack.count(), (double) index / stack.count());
                        return resized(stack.read(index), originInVoxels);
                    },
                    output);
        }
    }

    private Volume resized(Volume volume, boolean originInVoxels) {
        Volume stated = voxelSize.overruled(volume, input, originInVoxels);
        return size == null ? stated : stated.resize(size);
    }
}
