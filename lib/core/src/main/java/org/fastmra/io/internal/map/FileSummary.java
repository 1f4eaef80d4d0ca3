package org.fastmra.io.internal.map;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.fastmra.Feedback;
import org.fastmra.io.internal.Compression;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.Payload;
import org.fastmra.io.internal.Sections;
import org.fastmra.io.internal.npy.NpyContent;
import org.fastmra.io.internal.npy.NpyHeader;

/**
 * A file as it is stored, found in one pass and in bounded memory.
 *
 * @param format "MRC", "EM" or "NPY"
 * @param content what the file holds, in words
 * @param storage the type, order and compression of its numbers, in words
 * @param shape the lengths of the stored axes, slowest first for MRC and EM, and as NumPy has them for NPY
 * @param size the lengths along x, y and z; z counts every section of a stack
 * @param pixelSize of 2-D images only, whose spacing along z means nothing
 */
public record FileSummary(
        String format,
        String content,
        String storage,
        long[] shape,
        long[] size,
        Optional<double[]> voxelSize,
        OptionalDouble pixelSize,
        double[] origin,
        Statistics statistics) {

    public static FileSummary of(Path path) {
        InputFile file = InputFile.of(path);
        return file.isNpy() ? of(NpyHeader.read(file)) : of(MapHeader.read(file));
    }

    private static FileSummary of(MapHeader header) {
        Payload payload = header.payload();
        Grid grid = header.grid();
        int[] stored = grid.stored();
        LongFunction<String> place = grid::place;
        Optional<double[]> voxelSize = grid.voxelSize();
        OptionalDouble pixelSize = OptionalDouble.empty();
        Sections sections = header.sections();
        String content;
        if (header.content() == Sections.Content.IMAGES) {
            pixelSize = header.pixelSize();
            content = stored[2] == 1 ? "one 2-D image" : "a stack of " + stored[2] + " 2-D images";
        } else if (header.content() == Sections.Content.VOLUME_STACK) {
            Grid each = header.volumeGrid();
            int voxels = each.checkedCount(payload.file());
            place = index -> VolumeStack.place(index / voxels, each, index % voxels);
            voxelSize = each.voxelSize();
            content =
                    sections.marked() > 1 ? "a stack of " + sections.volumes() + " volumes" : sections.describeStacks();
        } else if (header.content() == Sections.Content.LIKELY_STACK) {
            content = sections.describeStacks() + ", or one long volume";
        } else {
            grid.checkedCount(payload.file());
            content = sections.volumes() > 1 ? "one volume, or a stack of " + sections.volumes() : "one volume";
        }
        Statistics statistics = Statistics.of(payload, place);
        header.quirks().forEach(Feedback.current()::warn);
        String order = String.join(
                ", ",
                Arrays.stream(grid.axes())
                        .mapToObj(axis -> "xyz".substring(axis, axis + 1))
                        .toList());
        return new FileSummary(
                header.format(),
                content,
                storage(payload.type() + " (" + header.typeCode() + ")", payload, "axis order " + order),
                new long[] {stored[2], stored[1], stored[0]},
                Arrays.stream(grid.size()).asLongStream().toArray(),
                voxelSize,
                pixelSize,
                grid.origin(),
                statistics);
    }

    private static FileSummary of(NpyHeader header) {
        long[] shape = header.shape();
        long[] size = {1, 1, 1};
        for (int i = 0; i < shape.length; i++) {
            size[Math.min(i, 2)] *= shape[shape.length - 1 - i];
        }
        NpyContent content = NpyContent.of(header);
        if ((content == NpyContent.VOLUME && !NpyContent.isLikelyImages(header))
                || content == NpyContent.VOLUME_STACK) {
            Grid.of(header).checkedCount(header.payload().file());
        }
        return new FileSummary(
                "NPY",
                content.describe(header),
                storage(header.typeName(), header.payload(), header.fortran() ? "Fortran order" : "C order"),
                shape,
                size,
                Optional.empty(),
                OptionalDouble.empty(),
                new double[3],
                Statistics.of(header.payload(), index -> content.place(header, index)));
    }

    private static String storage(String type, Payload payload, String layout) {
        Compression compression = payload.file().compression();
        return String.format(
                Locale.ROOT,
                "%s, %s-endian, %s%s",
                type,
                payload.order().equals(ByteOrder.BIG_ENDIAN) ? "big" : "little",
                layout,
                compression == Compression.NONE ? "" : ", " + compression);
    }
}
