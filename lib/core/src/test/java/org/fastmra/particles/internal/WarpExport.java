package org.fastmra.particles.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.io.MrcBytes;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;

/**
 * Writes a simulated RELION 5 project as Warp would have exported it.
 *
 * @param isOlder whether stacks hold every tilt, and the tomograms' sizes are unbinned
 */
record WarpExport(Scene scene, ParticleSet relion, boolean isOlder) {
    static final String PIXEL = "rlnTomoTiltSeriesPixelSize";

    private static final String NAME = "rlnTomoName";

    Path write() {
        double pixel = relion.pixelSize().orElseThrow();
        int binning = isOlder ? 4 : 1;
        StarTable source =
                Star.read(scene.folder().resolve("tomograms.star")).tables().get(0);
        StarTable global = Scene.without(source, "rlnTomoTiltSeriesStarFile")
                .with(NAME, row -> source.text(row, NAME) + ".tomostar")
                .with(PIXEL, row -> Double.toString(pixel / binning));
        StarTable old = relion.listing().table().orElseThrow().rows();
        StarTable rows = Scene.without(old, "rlnCentered")
                .with(NAME, row -> old.text(row, NAME) + ".tomostar")
                .with("rlnImageName", this::stack);
        for (String axis : List.of("X", "Y", "Z")) {
            double size = source.number(0, "rlnTomoSize" + axis);
            global = global.with("rlnTomoSize" + axis, row -> Double.toString(size * binning));
            rows = rows.with(
                    "rlnCoordinate" + axis,
                    row -> Double.toString(
                            old.number(row, "rlnCenteredCoordinate" + axis + "Angst") / pixel + size / 2));
        }
        Stream<StarTable> tilts = relion.particles().stream()
                .map(particle -> particle.tiltStack().series())
                .distinct()
                .map(WarpExport::tilts);
        Star.of(Stream.concat(Stream.of(global), tilts).toArray(StarTable[]::new))
                .write(scene.folder().resolve("warp_tomograms.star"));
        StarTable optics = relion.listing()
                .table()
                .orElseThrow()
                .optics()
                .orElseThrow()
                .with(PIXEL, row -> Double.toString(pixel / binning))
                .with("rlnTomoSubtomogramBinning", row -> Integer.toString(binning));
        Path file = scene.folder().resolve("warp.star");
        Star.of(optics, rows).write(file);
        return file;
    }

    private String stack(int index) {
        Particle particle = relion.particles().get(index);
        if (!isOlder) {
            return particle.name();
        }
        BitSet visible = particle.tiltStack().visible();
        float[] stored = relion.stored(index).values();
        int box = relion.box();
        int area = box * box;
        ByteBuffer file = MrcBytes.of(box, box, relion.partsEach(), 2, ByteOrder.LITTLE_ENDIAN, i -> {
            int image = visible.get(0, i / area).cardinality();
            return visible.get(i / area) ? stored[image * area + i % area] : i % 7;
        });
        String name = "particleseries/" + index + ".mrcs";
        scene.save(
                name,
                file.putFloat(40, (float) (box * relion.pixelSize().orElseThrow()))
                        .array());
        return name;
    }

    private static StarTable tilts(TiltSeries series) {
        List<TiltSeries.Tilt> tilts = series.tilts();
        StarTable table = StarTable.of(series.name() + ".tomostar", tilts.size())
                .with("rlnDefocusU", row -> Double.toString(tilts.get(row).defocusU()))
                .with("rlnDefocusV", row -> Double.toString(tilts.get(row).defocusV()))
                .with(
                        "rlnDefocusAngle",
                        row -> Double.toString(Math.toDegrees(tilts.get(row).defocusAngle())))
                .with("rlnCtfScalefactor", row -> Double.toString(tilts.get(row).scale()))
                .with(
                        "rlnMicrographPreExposure",
                        row -> Double.toString(tilts.get(row).dose()));
        for (int axis : new int[] {0, 1, 2}) {
            table = table.with(
                    "rlnTomoProj" + "XYZ".charAt(axis),
                    row -> Arrays.toString(Arrays.copyOf(tilts.get(row).axes()[axis], 4))
                            .replace(" ", ""));
        }
        return table;
    }
}
