package org.fastmra.tomo;

import java.util.OptionalDouble;
import org.fastmra.Feedback;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Decorator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.Em;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * A map of the user's that a fit starts from.
 *
 * @param lowpass the finest detail that is kept, in Å or else in the particles' voxels; 0 for no filter
 */
record Reference(Volume map, OptionalDouble lowpass) {
    /** Enough to fix an orientation, and too coarse to lend its detail to the result. */
    private static final double DEFAULT_SHELLS = 6;

    /** A map this many times wider or narrower than the box has a wrong voxel size, such as an unset 1 Å. */
    private static final double MOST_MISMATCH = 4;

    /** Returns the map as {@link #onGrid(ParticleSet, int)} does, if the estimator can start from it. */
    Volume onGrid(Estimator<BallSignal> estimator, ParticleSet set, int size) {
        if (!(Decorator.bare(estimator) instanceof Auto || Decorator.bare(estimator) instanceof Em)) {
            throw new IllegalArgumentException(
                    "The method " + estimator.name() + " cannot start from a reference; use auto or em.");
        }
        return onGrid(set, size);
    }

    /** Returns the map on the particles' scale and box, with no background and no voxel size, and low-passed. */
    Volume onGrid(ParticleSet set, int size) {
        if (map.min() == map.max()) {
            throw new IllegalArgumentException(
                    "The reference " + map.name() + " is constant; give a map of the molecule.");
        }

        double box = set.box() * set.pixelSize().orElse(1);
        Volume cube = map.toCube();
        Volume scaled = cube.resize((int) Math.round(size * boxesAcross(cube, set, box)));
        Volume voxels =
                Voxels.adopt(size, scaled.add(-background(scaled)).crop(size).values());
        if (lowpass.isEmpty() || lowpass.getAsDouble() > 0) {
            voxels = voxels.lowPass(size / (lowpass.isEmpty() ? DEFAULT_SHELLS : shells(box, lowpass.getAsDouble())));
        }
        return voxels;
    }

    private static double boxesAcross(Volume cube, ParticleSet set, double box) {
        if (!cube.hasVoxelSize() || set.pixelSize().isEmpty()) {
            if (cube.size() != set.box()) {
                Feedback.current()
                        .warn((cube.hasVoxelSize() ? "The particles have" : "The reference has")
                                + " no pixel size, so the reference's " + cube.size()
                                + " voxels are taken to span the particles' "
                                + set.box() + ".");
            }
            return 1;
        }
        double width = cube.size() * cube.voxelSize()[0];
        if (Math.max(width / box, box / width) > MOST_MISMATCH) {
            throw new IllegalArgumentException("The reference " + cube.name() + " is " + Checks.brief(width)
                    + " Å across, but the particles' box is " + Checks.brief(box)
                    + " Å; correct the voxel size of one.");
        }
        return width / box;
    }

    private static double shells(double box, double resolution) {
        if (2 * resolution > box) {
            throw new IllegalArgumentException(
                    "A low-pass of " + Checks.brief(resolution) + " leaves no shape in a box of " + Checks.brief(box)
                            + "; use " + Checks.brief(box / 2) + " or less.");
        }
        return box / resolution;
    }

    /** Returns the mean of three faces. */
    private static double background(Volume cube) {
        int old = cube.size();
        double faces = 0;
        for (int i = 0; i < old; i++) {
            for (int j = 0; j < old; j++) {
                faces += cube.get(0, i, j) + cube.get(i, 0, j) + cube.get(i, j, 0);
            }
        }
        return faces / (3.0 * old * old);
    }
}
