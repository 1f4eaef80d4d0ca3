package org.fastmra.tomo.internal;

import java.nio.file.Path;
import org.fastmra.data.internal.Run;
import org.fastmra.io.Mrc;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.volume.Volume;

/** Subtomograms as RELION 3.1 holds them: an MRC file for each, and one CTF volume for all. */
final class VolumeProject implements Project {
    private static final String ENDING = ".mrc";
    private static final String WEDGE_FILE = "particles/wedge.mrc";

    private final Path folder;
    private final Contents contents;
    private final Volume map;
    private final Draws draws;
    private final VoxelImager imager;
    private final boolean hasWedge;

    VolumeProject(Path folder, Contents contents, Draws draws, Settings settings) {
        this.folder = folder;
        this.contents = contents;
        this.map = contents.maps().get(0);
        this.draws = draws;
        this.imager = new VoxelImager(contents, draws, settings);
        this.hasWedge = !settings.wedge().equals(TiltRange.FULL);
    }

    @Override
    public void writeParticles(Run run) {
        run.forEach("writing", draws.count(), () -> this::writeParticle);
    }

    private void writeParticle(int index) {
        Mrc.write(imager.particle(index), folder.resolve(Columns.file(index, ENDING)));
    }

    @Override
    public Path writeTables() {
        double pixel = map.voxelSize()[0];
        StarTable table = Columns.particles(draws.count(), row -> Columns.file(row, ENDING));
        if (hasWedge) {
            Mrc.write(imager.ctfVolume(), folder.resolve(WEDGE_FILE));
            table = table.with("rlnCtfImage", row -> WEDGE_FILE);
        }
        table = Columns.withOrigins(table, draws::shift, pixel, 3);
        StarTable optics = Columns.optics(map.size(), pixel, Microscope.USUAL_ABERRATION, 3);
        Path star = folder.resolve("particles.star");
        Star.of(optics, Columns.withGroup(Columns.withTruth(table, draws, contents, pixel)))
                .write(folder.resolve("truth.star"));
        Star.of(optics, Columns.withGroup(table)).write(star);
        return star;
    }
}
