package org.fastmra.tomo.internal;

import static org.fastmra.tomo.internal.Columns.number;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import org.fastmra.data.internal.Run;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;

/** Single-particle images as RELION 3.1 holds them: one stack, in the order of the rows. */
final class ImageProject implements Project {
    private static final String STACK = "particles/images.mrcs";

    /** The threads make images of so many pixels in all, 16 MB, before any is written. */
    private static final int BATCH_PIXELS = 1 << 22;

    private final Path folder;
    private final Contents contents;
    private final Draws draws;
    private final ProjectionImager imager;
    private final int box;
    private final double pixel;

    ImageProject(Path folder, Contents contents, Draws draws, Settings settings) {
        this.folder = folder;
        this.contents = contents;
        this.draws = draws;
        this.imager = new ProjectionImager(contents, draws, settings);
        this.box = contents.maps().get(0).size();
        this.pixel = contents.maps().get(0).voxelSize()[0];
    }

    @Override
    public void writeParticles(Run run) {
        Queue<Volume> made = new ArrayDeque<>();
        VolumeWriter.writeImages(
                draws.count(),
                index -> {
                    if (made.isEmpty()) {
                        int batch = Math.min(BATCH_PIXELS / (box * box), draws.count() - index);
                        run.share((double) batch / draws.count());
                        made.addAll(run.map("writing", batch, () -> item -> image(index + item)));
                    }
                    return made.remove();
                },
                folder.resolve(STACK));
    }

    private Volume image(int index) {
        return Volume.of(box, box, 1, imager.image(index)).withVoxelSize(pixel, pixel, pixel);
    }

    @Override
    public Path writeTables() {
        StarTable optics = Columns.optics(box, pixel, Microscope.USUAL_ABERRATION, 2)
                .with("rlnAmplitudeContrast", row -> number(Microscope.AMPLITUDE_CONTRAST));
        StarTable images = Columns.particles(
                        draws.count(), row -> String.format(Locale.ROOT, "%06d@%s", row + 1, STACK))
                .with("rlnDefocusU", row -> number(imager.defocus(row).along()))
                .with("rlnDefocusV", row -> number(imager.defocus(row).across()))
                .with("rlnDefocusAngle", row -> number(imager.defocus(row).azimuth()));
        StarTable particles = Columns.withGroup(Columns.withOrigins(images, draws::shift, pixel, 2));
        Star.of(optics, Columns.withTruth(particles, draws, contents, pixel)).write(folder.resolve("truth.star"));
        Path star = folder.resolve("particles.star");
        Star.of(optics, particles).write(star);
        return star;
    }
}
