package org.fastmra.notebook;

import java.nio.file.Path;
import java.util.Locale;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.notebook.internal.figure.TurnablePicture;
import org.fastmra.volume.Volume;

/**
 * A map's surface, which turns when it is dragged and has a slider for its level. It needs no network and no extension.
 * Where scripts are off, as in a notebook that is not yet trusted, it is a still picture. Immutable.
 */
public final class SurfaceView {
    private final TurnablePicture picture;

    SurfaceView(Volume volume) {
        this(TurnablePicture.of(volume));
    }

    private SurfaceView(TurnablePicture picture) {
        this.picture = picture;
    }

    /** Returns this view with its surface at this value of the map, in place of two standard deviations above the mean. */
    public SurfaceView level(double value) {
        return new SurfaceView(picture.at(value));
    }

    /** Returns the still picture. */
    public Figure figure() {
        return new Figure(picture.still());
    }

    String html() {
        return picture.html();
    }

    /** Writes a page that stands alone if the name ends in {@code .html}, and otherwise the still picture; returns the file. */
    public Path save(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            return figure().save(file);
        }
        AtomicFiles.write(file, "<!doctype html>\n<meta charset=\"utf-8\">\n<title>fastmra</title>\n" + html() + "\n");
        return file;
    }

    /** The same for the file of this name. */
    public Path save(String file) {
        return save(Path.of(file));
    }

    @Override
    public String toString() {
        return picture.toString();
    }
}
