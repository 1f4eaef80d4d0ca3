package org.fastmra.volume;

import java.util.Locale;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.volume.internal.Voxels;

/**
 * Densities of invented proteins, for work with no map at hand. Each is a chiral cluster of helical bundles on 64³
 * voxels of 1.5 Å, with values from 0 to 1, and is zero outside the inscribed ball.
 */
public final class Phantom {
    private static final int SIZE = 64;
    private static final int CENTRE = SIZE / 2;
    private static final double VOXEL = 1.5;

    /** Half as much again as the density on a helix's axis: where residues clash, matter does not pile up. */
    private static final double SATURATION = 4;

    /** Chosen for its central slice, and for a band of degree 1 with full rank, as marching assumes. */
    private static final long DEFAULT_SEED = 17;

    private Phantom() {}

    /** Returns the default phantom, which has no symmetry. */
    public static Volume create() {
        return create("C1", DEFAULT_SEED).named("phantom");
    }

    /**
     * Returns a phantom that is exactly symmetric about the centre voxel. The main axis is z; D has a two-fold axis
     * along x, and T and O have a three-fold axis along (1, 1, 1).
     *
     * @param symmetry "C1" for none, "Cn" or "Dn" with n up to 24, "T" or "O"
     * @param seed chooses the molecule
     */
    public static Volume create(String symmetry, long seed) {
        double[] density = new double[SIZE * SIZE * SIZE];
        for (double[] residue : Fold.grow(NamedGroups.named(symmetry), seed)) {
            // A narrow blob for the backbone, and a wide one for the side chains that fill a domain.
            addBlob(density, residue, 2.0, 1);
            addBlob(density, residue, 3.6, 0.2);
        }
        return Voxels.adopt(SIZE, tapered(density))
                .withVoxelSize(VOXEL, VOXEL, VOXEL)
                .named(symmetry.strip().toUpperCase(Locale.ROOT) + " phantom " + seed);
    }

    /** Adds a Gaussian, lowered to reach zero on a sphere so that cutting it off favours no direction. */
    private static void addBlob(double[] density, double[] position, double width, double height) {
        double deviations = 3.5;
        double floor = Math.exp(-deviations * deviations / 2);
        int[] low = new int[3];
        int[] high = new int[3];
        double[][] gaussian = new double[3][SIZE];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = Math.max(0, CENTRE + (int) Math.ceil((position[axis] - deviations * width) / VOXEL));
            high[axis] = Math.min(SIZE - 1, CENTRE + (int) Math.floor((position[axis] + deviations * width) / VOXEL));
            for (int i = low[axis]; i <= high[axis]; i++) {
                double distance = ((i - CENTRE) * VOXEL - position[axis]) / width;
                gaussian[axis][i] = StrictMath.exp(-distance * distance / 2);
            }
        }
        for (int z = low[2]; z <= high[2]; z++) {
            for (int y = low[1]; y <= high[1]; y++) {
                for (int x = low[0]; x <= high[0]; x++) {
                    double value = gaussian[2][z] * gaussian[1][y] * gaussian[0][x] - floor;
                    density[(z * SIZE + y) * SIZE + x] += height * Math.max(value, 0);
                }
            }
        }
    }

    /** Softens the peaks, fades the tails to zero just inside the ball, and scales the peak to 1. */
    private static float[] tapered(double[] density) {
        double peak = 0;
        for (int i = 0; i < density.length; i++) {
            int x = i % SIZE - CENTRE;
            int y = i / SIZE % SIZE - CENTRE;
            int z = i / (SIZE * SIZE) - CENTRE;
            double depth = (CENTRE - 1 - Math.sqrt(x * x + y * y + z * z)) / 3;
            double fade = depth >= 1 ? 1 : depth <= 0 ? 0 : depth * depth * (3 - 2 * depth);
            density[i] = fade * StrictMath.tanh(density[i] / SATURATION);
            peak = Math.max(peak, density[i]);
        }
        float[] values = new float[density.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (density[i] / peak);
        }
        return values;
    }
}
