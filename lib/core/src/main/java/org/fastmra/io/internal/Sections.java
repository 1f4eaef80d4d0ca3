package org.fastmra.io.internal;

import java.nio.file.Path;
import org.fastmra.volume.internal.Voxels;

/**
 * The evidence on what a pile of sections is. The same numbers can be a volume, several volumes or 2-D images, and few
 * programs say which, so the header is asked first, then the name, and last the shape.
 *
 * @param marked how many volumes the header vouches for: {@link #IMAGES}, {@link #UNMARKED} or a count
 * @param spaced whether the header puts the sections a pixel apart, as those of a volume are
 */
public record Sections(int width, int height, int depth, int marked, boolean spaced) {
    public static final int IMAGES = 0;
    public static final int UNMARKED = -1;

    /** A molecule's box is seldom longer or flatter than this. */
    private static final int MAP_ASPECT = 4;

    /** A tomogram is a slab, but seldom a thinner one than this. */
    private static final int SLAB_ASPECT = 16;

    /** What the sections add up to. */
    public enum Content {
        VOLUME,
        IMAGES,
        VOLUME_STACK,
        /** Whole cubes that nothing marks as a stack, and too many to be a likely map. */
        LIKELY_STACK
    }

    public Content content(Path file) {
        return content(FileNames.saysImages(file), FileNames.saysVolume(file));
    }

    public Content contentByShape() {
        return content(false, false);
    }

    private Content content(boolean namedImages, boolean namedVolume) {
        if (depth == 1 || marked == IMAGES) {
            return Content.IMAGES;
        }
        if (marked != UNMARKED) {
            return marked == 1 ? Content.VOLUME : Content.VOLUME_STACK;
        }
        if (namedImages) {
            return Content.IMAGES;
        }
        if (volumes() > 1 && depth > Voxels.MAX_AXIS) {
            return Content.VOLUME_STACK;
        }
        // A filament's box is often twice as long as it is wide, and hardly anyone stacks two particles.
        if (namedVolume || volumes() == 2) {
            return Content.VOLUME;
        }
        if (volumes() > 1) {
            return Content.LIKELY_STACK;
        }
        return isShapedLikeImages() ? Content.IMAGES : Content.VOLUME;
    }

    private boolean isShapedLikeImages() {
        long flattest = spaced ? SLAB_ASPECT : MAP_ASPECT;
        return width == height && (depth > (long) MAP_ASPECT * width || width > flattest * depth);
    }

    /** Returns whether only the name or the shape says "images", which a volume's name overrules. */
    public boolean couldBeRenamed() {
        return content(false, true) != Content.IMAGES;
    }

    /** Returns how many volumes there are if this is a stack: as marked, or else the whole cubes, or else one. */
    public int volumes() {
        if (marked > 1) {
            return marked;
        }
        return width == height && depth % width == 0 ? depth / width : 1;
    }

    public String describeImages() {
        return (depth == 1 ? "one 2-D image" : depth + " 2-D images") + " of " + width + " x " + height + " pixels";
    }

    /** Names the readings of whole cubes other than as one map. */
    public String describeStacks() {
        return "a stack of " + volumes() + " volumes or of " + depth + " 2-D images";
    }
}
