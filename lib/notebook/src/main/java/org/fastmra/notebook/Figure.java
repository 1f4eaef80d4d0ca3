package org.fastmra.notebook;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import org.fastmra.notebook.internal.figure.Drawing;
import org.fastmra.notebook.internal.figure.FigureFormats;

/** A finished picture, which draws itself at the end of a cell and can be saved for a paper. Immutable. */
public final class Figure {
    private final Drawing drawing;

    Figure(Drawing drawing) {
        this.drawing = drawing;
    }

    Drawing drawing() {
        return drawing;
    }

    /** Returns the width: CSS pixels on a screen, points in a PDF. */
    public int width() {
        return drawing.width();
    }

    /** Returns the height: CSS pixels on a screen, points in a PDF. */
    public int height() {
        return drawing.height();
    }

    /** Returns a new image with two pixels to each unit of width and height. Any Java kernel can show it. */
    public BufferedImage image() {
        return FigureFormats.raster(drawing, FigureFormats.SCREEN_DENSITY);
    }

    /**
     * Writes this figure in the format that the name ends in: {@code .png} (three pixels to a unit), {@code .svg} or
     * {@code .pdf}. In the last two, all but slices and surfaces is vector art.
     *
     * @return {@code file}
     */
    public Path save(Path file) {
        FigureFormats.save(drawing, file);
        return file;
    }

    /** Writes this figure to the named file, as {@link #save(Path)} does. */
    public Path save(String file) {
        return save(Path.of(file));
    }

    /** Says what the figure shows. */
    @Override
    public String toString() {
        return drawing.description();
    }
}
