package org.fastmra.notebook.internal.figure;

import java.util.List;
import org.fastmra.tomo.Reprojection;
import org.fastmra.volume.Volume;

/** Single-particle images in a row, above the projections that they matched. */
final class ReprojectionPicture {
    private static final int SIDE = 79;
    private static final int GAP = 4;
    private static final int MARGIN = 8;
    private static final int TOP = 38;

    /** In pixels. The eye cannot find a molecule under the noise of finer detail. */
    private static final double SMOOTHED = 3;

    private ReprojectionPicture() {}

    static Drawing of(List<Reprojection> pairs, int width) {
        String title = "Images, and below them the matching projections";
        return new Drawing(width, TOP + 2 * (SIDE + GAP) + MARGIN, title, g -> {
            Text.HEADING.left(g, title, MARGIN, 16);
            Text.NOTE.left(
                    g,
                    "Centred, phase-flipped and smoothed. Projections cannot tell the hand: the mirror image fits as well.",
                    MARGIN,
                    31);
            for (int i = 0; i < pairs.size(); i++) {
                List<Volume> both = List.of(pairs.get(i).image(), pairs.get(i).projection());
                for (int row = 0; row < both.size(); row++) {
                    Slice slice = Slice.across(both.get(row).lowPass(SMOOTHED), 2);
                    slice.paint(
                            g, Slice.Greys.clipping(slice), MARGIN + i * (SIDE + GAP), TOP + row * (SIDE + GAP), SIDE);
                }
            }
        });
    }
}
