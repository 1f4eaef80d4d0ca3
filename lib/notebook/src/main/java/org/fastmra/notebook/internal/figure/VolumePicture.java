package org.fastmra.notebook.internal.figure;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.volume.Volume;

/** Pictures of volumes: one from all sides, or several side by side. */
public final class VolumePicture {
    private static final int SIDE = 160;
    private static final int SMALL_SIDE = 124;
    private static final int GAP = 8;
    private static final int MAX_COLUMNS = 6;
    private static final List<String> PLANES = List.of("x right, y up", "x right, z up", "y right, z up");

    private VolumePicture() {}

    /** Draws the three central slices on one grey scale, and the surface. */
    public static Drawing of(Volume volume) {
        List<Slice> slices = IntStream.of(2, 1, 0)
                .mapToObj(axis -> Slice.across(volume, axis))
                .toList();
        Slice.Greys greys = Slice.Greys.spanning(slices);
        var surface = new Surface(volume);
        BufferedImage view = surface.image(3 * SIDE);
        String level = Double.isNaN(surface.level()) ? "no surface" : "surface at " + Numbers.readable(surface.level());
        int width = 4 * SIDE + 5 * GAP;
        int top = 44;
        return new Drawing(width, top + SIDE + 24, volume.toString(), g -> {
            Text.TITLE.left(g, Text.TITLE.fit(volume.name(), width - 2 * GAP), GAP, 18);
            Text.NOTE.left(g, facts(volume, greys), GAP, 35);
            for (int i = 0; i <= slices.size(); i++) {
                int x = GAP + i * (SIDE + GAP);
                if (i < slices.size()) {
                    slices.get(i).paint(g, greys, x, top, SIDE);
                } else {
                    g.drawImage(view, x, top, SIDE, SIDE, null);
                }
                Text.NOTE.centred(g, i < slices.size() ? PLANES.get(i) : level, x + SIDE / 2.0, top + SIDE + 15);
            }
        });
    }

    /** Draws each volume's central z slice under its name, each on its own grey scale, with or without the surface. */
    public static Drawing gallery(List<Volume> volumes, boolean withSurfaces) {
        if (volumes.isEmpty()) {
            throw new IllegalArgumentException("There are no volumes to draw; give one or more.");
        }
        int lines = volumes.stream().mapToInt(v -> caption(v).size()).max().orElseThrow();
        List<Drawing> panels = volumes.stream()
                .map(volume -> panel(volume, withSurfaces, lines))
                .toList();
        int rows = (volumes.size() + MAX_COLUMNS - 1) / MAX_COLUMNS;
        Drawing grid = Drawing.grid(panels, (volumes.size() + rows - 1) / rows);
        String names = volumes.stream().map(Volume::name).collect(Collectors.joining("; "));
        return new Drawing(grid.width(), grid.height(), "Central slices of: " + names, grid.painter());
    }

    private static Drawing panel(Volume volume, boolean withSurface, int lines) {
        List<BufferedImage> views = withSurface ? List.of(new Surface(volume).image(3 * SMALL_SIDE)) : List.of();
        int top = 8 + 13 * lines;
        return new Drawing(SMALL_SIDE + GAP, top + SMALL_SIDE * (1 + views.size()) + GAP, volume.name(), g -> {
            List<String> caption = caption(volume);
            for (int i = 0; i < caption.size(); i++) {
                Text.SMALL.centred(
                        g, caption.get(i), (SMALL_SIDE + GAP) / 2.0, top - 5 - 13 * (caption.size() - 1 - i));
            }
            Slice slice = Slice.across(volume, 2);
            slice.paint(g, Slice.Greys.clipping(slice), GAP / 2, top, SMALL_SIDE);
            views.forEach(view -> g.drawImage(view, GAP / 2, top + SMALL_SIDE, SMALL_SIDE, SMALL_SIDE, null));
        });
    }

    private static List<String> caption(Volume volume) {
        return Text.SMALL.wrap(volume.name(), SMALL_SIDE, 3);
    }

    private static String facts(Volume volume, Slice.Greys greys) {
        String voxel = Arrays.stream(volume.voxelSize())
                .mapToObj(Numbers::readable)
                .collect(Collectors.joining(" × "))
                .replaceFirst("^(\\S+) × \\1 × \\1$", "$1");
        return volume.sizeX() + " × " + volume.sizeY() + " × " + volume.sizeZ() + " voxels"
                + (volume.hasVoxelSize() ? " of " + voxel + " Å" : "") + "; central slices, "
                + (greys.white() >= greys.black()
                        ? "from " + Numbers.readable(greys.black()) + " (black) to " + Numbers.readable(greys.white())
                                + " (white)"
                        : "with no finite value");
    }
}
