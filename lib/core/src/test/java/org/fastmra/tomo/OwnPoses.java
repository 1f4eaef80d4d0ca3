package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Beads;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.particles.internal.PoseNotes;

/** Writes known poses as if they had been found. */
final class OwnPoses {
    private OwnPoses() {}

    /** Writes those that the list gives. */
    static void write(ParticleSet set, Path file) {
        List<Rotation> poses = set.poses();
        write(
                set,
                i -> new PoseFile.Row(
                        poses.get(i), set.inVoxels(set.particles().get(i).origin()), 1, 0, 1),
                file);
    }

    static void write(ParticleSet set, List<Beads.View> views, Path file) {
        double pixel = set.pixelSize().orElseThrow();
        write(
                set,
                i -> {
                    Beads.View view = views.get(i);
                    Rotation toMolecule = Rotation.ofEuler(
                            Math.toRadians(view.rot()), Math.toRadians(view.tilt()), Math.toRadians(view.psi()));
                    return new PoseFile.Row(
                            toMolecule.inverse(), new double[] {view.x() / pixel, view.y() / pixel, 0}, 1, 0, 1);
                },
                file);
    }

    private static void write(ParticleSet set, IntFunction<PoseFile.Row> rows, Path file) {
        int[] all = IntStream.range(0, set.count()).toArray();
        new PoseFile(set, all, IntStream.of(all).mapToObj(rows).toList(), new int[0], new PoseNotes(1, "C1"))
                .write(file);
    }
}
