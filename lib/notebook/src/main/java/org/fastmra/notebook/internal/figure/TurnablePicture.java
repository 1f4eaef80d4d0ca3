package org.fastmra.notebook.internal.figure;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.volume.Volume;

/** A still picture of a cube's surface, with the voxels and the script that bring it to life in a browser. */
public record TurnablePicture(Volume cube, double level) {
    private static final int SIDE = 360;

    /** At a byte a voxel, this adds 350 kB to a notebook. */
    private static final int MOST_VOXELS = 64;

    public static TurnablePicture of(Volume volume) {
        if (!Double.isFinite(volume.max() - volume.min()) || volume.min() == volume.max()) {
            throw new IllegalArgumentException(volume.name()
                    + " is constant or has values that are not finite, so it has no surface; give another map.");
        }
        Volume whole = volume.toCube();
        Volume cube = whole.resize(Math.min(whole.size(), MOST_VOXELS));
        return new TurnablePicture(cube, new Surface(cube).level());
    }

    public TurnablePicture at(double value) {
        if (!(value >= cube.min() && value <= cube.max())) {
            throw new IllegalArgumentException(
                    "The level is " + value + "; use one from " + Numbers.readable(cube.min()) + " to "
                            + Numbers.readable(cube.max()) + ", the range of " + cube.name() + ".");
        }
        return new TurnablePicture(cube, value);
    }

    public Drawing still() {
        BufferedImage image = new Surface(cube, level).image(2 * SIDE);
        return new Drawing(SIDE, SIDE, toString(), g -> g.drawImage(image, 0, 0, SIDE, SIDE, null));
    }

    /** The script adds the controls, so that none is left dead where it does not run. */
    public String html() {
        Base64.Encoder base64 = Base64.getEncoder();
        return """
                <div class="fastmra-view" data-size="%s" data-low="%s" data-high="%s" data-background="%s" \
                data-level="%s" data-voxels="%s"><div><b>%s</b></div>\
                <img width="%s" height="%s" alt="A shaded surface" src="data:image/png;base64,%s">\
                <div>Surface at %s. To turn it, run the cell or trust the notebook.</div><script>%s</script></div>""".formatted(
                        cube.size(),
                        cube.min(),
                        cube.max(),
                        cube.mean(),
                        level,
                        base64.encodeToString(bytes()),
                        TableFormats.escape(cube.name()),
                        SIDE,
                        SIDE,
                        base64.encodeToString(FigureFormats.png(new Surface(cube, level).image(SIDE))),
                        Numbers.readable(level),
                        script());
    }

    private byte[] bytes() {
        float[] values = cube.values();
        double low = cube.min();
        double step = (cube.max() - low) / 255;
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Math.round((values[i] - low) / step);
        }
        return bytes;
    }

    private static String script() {
        try (InputStream in = Objects.requireNonNull(TurnablePicture.class.getResourceAsStream("turnable.js"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "Surface of " + cube.name() + " at " + Numbers.readable(level);
    }
}
