package org.fastmra.tomo;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fastmra.Feedback;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;

/** What RELION expects of the STAR files that we write. */
final class RelionStar {
    private RelionStar() {}

    /**
     * Sets each row's Euler angles. A pose turns the average onto the particle, whereas RELION's Rz(rot) Ry(tilt)
     * Rz(psi) takes the particle's coordinates to the average's, so it is the pose's inverse.
     */
    static StarTable withAngles(StarTable table, List<Rotation> poses) {
        List<Rotation> inverses = poses.stream().map(Rotation::inverse).toList();
        return table.with("rlnAngleRot", row -> degrees(inverses.get(row).alpha()))
                .with("rlnAngleTilt", row -> degrees(inverses.get(row).beta()))
                .with("rlnAnglePsi", row -> degrees(inverses.get(row).gamma()));
    }

    /**
     * Returns the particles' own STAR file, or else a new one, with the rows of those that were used and their poses.
     *
     * @param halves each used particle's half set, or none to leave the file's as they are
     */
    static Star aligned(ParticleSet set, int[] used, List<Rotation> poses, int[] halves) {
        Star star = set.star().orElseGet(() -> listing(set));
        StarTable all = StarParticles.particleTable(star).orElseThrow();
        StarTable table = withAngles(all.filter(row -> Arrays.binarySearch(used, row) >= 0), poses);
        return star.replace(
                all, halves.length == 0 ? table : table.with(StarParticles.HALF, row -> Integer.toString(halves[row])));
    }

    private static Star listing(ParticleSet set) {
        if (!Files.isDirectory(set.input())) {
            Feedback.current()
                    .warn("The poses name volumes in the stack " + set.input()
                            + ", which RELION cannot read; it needs one MRC file for each particle.");
        }
        StarTable names = StarTable.of("particles", set.count())
                .with(StarParticles.IMAGE, row -> set.particles().get(row).name());
        return withOptics(names, set.box(), set.pixelSize().orElse(1));
    }

    /** Returns a RELION 3.1 file of one optics group. RELION insists on a voltage and an aberration, so it has usual ones. */
    static Star withOptics(StarTable particles, int box, double pixelSize) {
        StarTable optics = StarTable.of("optics", 1)
                .with(StarParticles.GROUP, row -> "1")
                .with("rlnOpticsGroupName", row -> "opticsGroup1")
                .with("rlnVoltage", row -> format(300))
                .with("rlnSphericalAberration", row -> format(2.7))
                .with("rlnImagePixelSize", row -> format(pixelSize))
                .with("rlnImageSize", row -> Integer.toString(box))
                .with("rlnImageDimensionality", row -> "3");
        return Star.of(optics, particles.with(StarParticles.GROUP, row -> "1"));
    }

    static String format(double value) {
        return String.format(Locale.ROOT, "%.6f", value);
    }

    private static String degrees(double radians) {
        return format(Math.IEEEremainder(Math.toDegrees(radians), 360));
    }
}
