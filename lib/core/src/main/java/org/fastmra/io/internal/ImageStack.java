package org.fastmra.io.internal;

import java.nio.file.Path;
import java.util.OptionalDouble;

/** A file's sections as 2-D images, whatever else it could be taken for. It holds no file open. */
public final class ImageStack {
    private final Grid grid;
    private final OptionalDouble pixelSize;
    private final MappedNumbers numbers;

    private ImageStack(MapHeader header) {
        this.grid = header.grid();
        this.pixelSize = header.pixelSize();
        this.numbers = MappedNumbers.of(header.payload());
    }

    /** Opens a stack, reading only its header. */
    public static ImageStack open(Path path) {
        return new ImageStack(MapHeader.read(InputFile.of(path)));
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

    /** Copies an image, counted from 0, with x fastest. Its values need not be finite. */
    public void read(int index, float[] pixels, int offset) {
        int length = width() * height();
        numbers.get((long) index * length, pixels, offset, length);
    }
}
