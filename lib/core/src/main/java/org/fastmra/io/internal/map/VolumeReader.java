package org.fastmra.io.internal.map;

import java.util.Optional;
import org.fastmra.Feedback;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.Sections;
import org.fastmra.io.internal.npy.NpyContent;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Reads a file that must hold exactly one volume. */
public final class VolumeReader {
    private static final String IF_ONE_MAP =
            "if it is one map, write it as MRC with fastmra convert, without --size, and give that";

    private VolumeReader() {}

    /** Reads any format, told apart by content. What may be a stack is read as it lies, with a warning. */
    public static Volume read(InputFile file) {
        return file.isNpy() ? read(NpyHeader.read(file)) : read(MapHeader.read(file));
    }

    public static Volume read(NpyHeader header) {
        if (header.complex() || header.rank() != 3) {
            throw header.wrongShape(
                    "a map is a real 3-D array [z, y, x]",
                    header.rank() == 2 && !header.complex()
                            ? "give a volume, not a 2-D image or coefficients"
                            : "give one volume");
        }
        InputFile file = header.payload().file();
        Optional<Sections> sections = NpyContent.sections(header);
        if (sections.isPresent() && sections.get().depth() == 1) {
            throw images(file, sections.get());
        }
        Grid grid = Grid.of(header);
        Volume volume = grid.read(header.payload());
        if (NpyContent.of(header) == NpyContent.BALL_OBSERVATIONS) {
            Feedback.current().warn(file.path() + " has the shape of SO(3) observations, but is read as a map.");
        } else if (NpyContent.mayBeImages(header)) {
            warnOfDoubt(file, sections.orElseThrow().describeImages(), grid);
        }
        return volume;
    }

    public static Volume read(MapHeader header) {
        InputFile file = header.payload().file();
        refuseImages(header);
        if (header.content() == Sections.Content.VOLUME_STACK) {
            throw file.refuse(
                    "is a stack of " + header.sections().volumes() + " volumes, but one map is needed",
                    "extract one of them, or give the stack to the estimate command");
        }
        Volume volume = header.grid().read(header.payload());
        header.quirks().forEach(Feedback.current()::warn);
        if (header.sections().volumes() > 1) {
            warnOfDoubt(file, header.sections().describeStacks(), header.grid());
        }
        return volume;
    }

    private static void warnOfDoubt(InputFile file, String other, Grid grid) {
        Feedback.current()
                .warn(file.path() + " could be " + other + "; it is read as one map of " + Voxels.describe(grid.size())
                        + " voxels.");
    }

    /**
     * Refuses a file that is more likely a stack than one map. Reading it loses nothing, but making a cube of it would
     * blend its parts, so this is for callers that are about to.
     */
    public static void refuseLikelyStack(InputFile file) {
        if (file.isNpy()) {
            refuseLikelyImages(NpyHeader.read(file));
            return;
        }
        MapHeader header = MapHeader.read(file);
        if (header.content() == Sections.Content.LIKELY_STACK) {
            throw file.refuse(
                    "has " + Voxels.describe(header.grid().size()) + " voxels and is probably "
                            + header.sections().describeStacks() + ", but one map is needed",
                    "average a stack with the estimate command, or, " + IF_ONE_MAP);
        }
    }

    static void refuseLikelyImages(NpyHeader header) {
        if (NpyContent.isLikelyImages(header)) {
            boolean observations = NpyContent.of(header) == NpyContent.BALL_OBSERVATIONS;
            throw header.wrongShape(
                    "a 3-D map is needed, and this is probably "
                            + NpyContent.sections(header).orElseThrow().describeImages()
                            + (observations ? " or SO(3) observations" : ""),
                    (observations ? "run estimate on observations first" : "give a reconstructed map") + ", or, "
                            + IF_ONE_MAP);
        }
    }

    static void refuseImages(MapHeader header) {
        if (header.content() == Sections.Content.IMAGES) {
            throw images(header.payload().file(), header.sections());
        }
    }

    private static RuntimeException images(InputFile file, Sections sections) {
        String remedy = "give a map or subtomograms instead";
        if (sections.depth() > 1) {
            remedy += ", or, for tilt stacks or other particles, give estimate their STAR file or optimisation set";
        }
        if (sections.couldBeRenamed()) {
            remedy += " (if it does hold 3-D data, end its name in .map)";
        }
        return file.refuse("holds " + sections.describeImages() + ", but 3-D volumes are needed", remedy);
    }
}
