package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeStack;

/**
 * Where one particle is stored, and what its list says of it.
 *
 * @param name what messages and STAR files call it
 * @param origin RELION's origin shift, in the particle's own frame: the molecule's centre lies at minus this
 * @param toTomogram turns the particle's own frame into its tomogram's; the identity unless it is pre-oriented
 * @param half 1 or 2, or 0 if it has no half set
 * @param tomogram the name of its tomogram, or empty text
 * @param position where it was picked, from the tomogram's centre if the geometry is known
 */
public record Particle(
        String name,
        Path file,
        Content content,
        Offset origin,
        Rotation toTomogram,
        int half,
        String tomogram,
        Optional<Offset> position) {

    /** What the file holds. */
    public sealed interface Content {}

    /**
     * A subtomogram, in the particle's own frame.
     *
     * @param stack opens its file, in which it is volume {@code index}
     * @param ctf finds its CTF volume; a stated tilt range makes that needless
     * @param premultiplied whether it was multiplied by its CTF, whose volume then holds the square
     */
    public record Cube(Supplier<VolumeStack> stack, int index, Optional<Supplier<Path>> ctf, boolean premultiplied)
            implements Content {}

    /** One image for each visible tilt, or for each tilt, centred on the particle but not turned. */
    public record TiltStack(TiltSeries series, BitSet visible, CtfState state) implements Content {}

    /**
     * One projection, which is image {@code index} of a stack, counted from 0.
     *
     * @param stack nothing if its file was not found
     * @param group its optics group, whose images have like noise
     * @param zoom its pixel size over that of its set
     * @param exposure nothing if it has no CTF, as a class average has none
     */
    public record Image(
            Optional<ImageStack> stack, int index, int group, double zoom, Optional<Exposure> exposure, CtfState state)
            implements Content {}

    /** What an export did about the CTF. */
    public enum CtfState {
        RAW,
        PHASE_FLIPPED,
        PREMULTIPLIED,
        CORRECTED
    }

    /** Returns a centred subtomogram of which nothing more is known. */
    static Particle plain(String name, Path file, Supplier<VolumeStack> stack, int index) {
        Cube cube = new Cube(stack, index, Optional.empty(), false);
        return new Particle(name, file, cube, Offset.ZERO, Rotation.identity(), 0, "", Optional.empty());
    }

    /** Returns a centred image of a stack, with no CTF. */
    static Particle plain(Path file, ImageStack stack, int index) {
        Image image = new Image(Optional.of(stack), index, 1, 1, Optional.empty(), CtfState.RAW);
        String name = PoseFile.imageName(index + 1L, file.toString());
        return new Particle(name, file, image, Offset.ZERO, Rotation.identity(), 0, "", Optional.empty());
    }

    /** Returns the size of its own pixels, in those of its set. */
    double zoom() {
        return content instanceof Image image ? image.zoom() : 1;
    }

    public Image image() {
        return (Image) content;
    }

    public Cube cube() {
        return (Cube) content;
    }

    public TiltStack tiltStack() {
        return (TiltStack) content;
    }

    public boolean isPreoriented() {
        return toTomogram.angleTo(Rotation.identity()) > 1e-6;
    }

    /** Returns the rotation from the particle's own frame, which its angles refer to, into that of its file. */
    public Rotation toStored() {
        return content instanceof TiltStack ? toTomogram : Rotation.identity();
    }
}
