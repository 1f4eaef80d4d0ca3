package org.fastmra.io.internal.map;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.Sections;
import org.fastmra.volume.internal.Voxels;

/** A file's sections as 2-D images, whatever else it could be taken for. It holds no file open. */
public final class ImageStack {
    private final Grid grid;
    private final OptionalDouble pixelSize;
    private final List<String> quirks;
    private final StackNumbers numbers;

    private ImageStack(MapHeader header) {
        this.grid = header.grid();
        this.pixelSize = header.pixelSize();
        this.quirks = header.quirks();
        this.numbers = new StackNumbers(header.payload().withoutHead());
    }

    /** Opens a stack, reading only its header. */
    public static ImageStack open(Path path) {
        InputFile file = InputFile.of(path);
        if (file.isNpy()) {
            throw file.refuse("is an NPY file, but 2-D images are read from MRC or EM", "save them as .mrcs");
        }
        MapHeader header = MapHeader.read(file);
        int[] stored = header.grid().stored();
        if ((long) stored[0] * stored[1] > Voxels.MAX_COUNT) {
            throw file.refuse(
                    "has images of " + stored[0] + " x " + stored[1] + " pixels, beyond the limit of 2^30 in one",
                    "crop or bin them first");
        }
        return new ImageStack(header);
    }

    /** Returns whether a file is one of 2-D images by its header, its name or its shape. */
    public static boolean holdsImages(Path path) {
        InputFile file = InputFile.of(path);
        return !file.isNpy() && MapHeader.read(file).content() == Sections.Content.IMAGES;
    }

    public int width() {
        return grid.stored()[0];
    }

    public int height() {
        return grid.stored()[1];
    }

    public int count() {
        return grid.stored()[2];
    }

    /** Returns the width of a pixel in Å, if the header gives it. */
    public OptionalDouble pixelSize() {
        return pixelSize;
    }

    /** Returns what was tolerated in the header. */
    public List<String> quirks() {
        return quirks;
    }

    /** Copies an image, counted from 0, with x fastest. Its values need not be finite. */
    public void read(int index, float[] pixels, int offset) {
        Checks.inRange("The index of an image", index, 0, count() - 1);
        int length = width() * height();
        numbers.get((long) index * length, pixels, offset, length);
    }
}
