package org.fastmra.harmonics.internal;

import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.simd.Noise;

/** SO(3) by its Wigner matrices, with the Euler angles α, β and γ of {@link Rotation}. */
public record WignerRepresentation() implements Representation {
    private static final long NODE_SEED = 2;

    /** Returns the rotations of {@link #nodes}. */
    public static List<Rotation> rotations(int count) {
        return Rotation.random(count, NODE_SEED);
    }

    @Override
    public Group group() {
        return Group.SO3;
    }

    @Override
    public Iterator<Bands> nodes(int count, int bandlimit) {
        return rotations(count).stream().map(g -> Wigner.matrices(bandlimit, g)).iterator();
    }

    @Override
    public double[] haar(long seed, long observation) {
        return new double[] {
            2 * Math.PI * Noise.uniform(seed, observation, 0),
            Math.acos(2 * Noise.uniform(seed, observation, 1) - 1),
            2 * Math.PI * Noise.uniform(seed, observation, 2)
        };
    }

    @Override
    public double[] inverse(double[] angles) {
        return new double[] {-angles[2], -angles[1], -angles[0]};
    }

    @Override
    public Rotator rotator(int bandlimit, IntUnaryOperator columns) {
        return new TileRotator(bandlimit, columns);
    }
}
