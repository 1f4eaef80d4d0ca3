package org.fastmra.son.internal;

import java.util.Iterator;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.harmonics.internal.TileRotator;
import org.fastmra.internal.simd.Noise;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/** SO(n) on {@link Hyperspherical} harmonics, by {@link EulerAngles}. */
public record PlaneRepresentation(Group group) implements Representation {
    private static final long NODE_SEED = 2;

    /** A tile of identities at a time is turned. */
    @Override
    public Iterator<Bands> nodes(int count, int bandlimit) {
        Random random = new Random(NODE_SEED);
        Rotator rotator = rotator(bandlimit, group::orders);
        Rows identities = TileRotator.broadcast(Bands.of(group, bandlimit, l -> Matrix.identity(group.orders(l))));
        Rows turned = Rows.allocate(group.entriesBelow(bandlimit + 1));
        return IntStream.range(0, count)
                .mapToObj(node -> {
                    if (node % Simd.TILE == 0) {
                        for (int lane = 0; lane < Simd.TILE; lane++) {
                            rotator.set(lane, EulerAngles.random(group.dimension(), random));
                        }
                        for (int l = 0; l <= bandlimit; l++) {
                            rotator.rotate(l, band(identities, l), band(turned, l));
                        }
                    }
                    return Bands.of(group, bandlimit, l -> matrix(band(turned, l), group.orders(l), node % Simd.TILE));
                })
                .iterator();
    }

    private Rows band(Rows matrices, int degree) {
        return matrices.from((int) group.entriesBelow(degree));
    }

    private static Matrix matrix(Rows entries, int size, int lane) {
        return Matrix.of(size, size, (i, j) -> entries.get(i * size + j, lane));
    }

    @Override
    public double[] haar(long seed, long observation) {
        return EulerAngles.random(group.dimension(), new Random((long) (0x1p53 * Noise.uniform(seed, observation, 0))));
    }

    @Override
    public double[] inverse(double[] angles) {
        return EulerAngles.of(EulerAngles.matrix(group.dimension(), angles).transposed());
    }

    @Override
    public Rotator rotator(int bandlimit, IntUnaryOperator columns) {
        return new PlaneRotator(group, bandlimit, columns);
    }
}
