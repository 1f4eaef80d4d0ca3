package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/**
 * Rotates bands with another rotation in each lane, as D = Z(α) J Z(β) Jᵀ Z(γ). J is the fixed quarter turn from z to
 * y, of which three entries in four are zero. For one thread.
 */
public final class TileRotator implements Representation.Rotator {

    private final int bandlimit;
    private final IntUnaryOperator columns;
    private final LinearMap[] zToY;
    private final LinearMap[] yToZ;
    private final Rows alphas;
    private final Rows betas;
    private final Rows gammas;
    private final Rows scratch;

    /** The band of degree l has 2l + 1 orders of {@code columns(l)} rows each, and none is wider than the last. */
    public TileRotator(int bandlimit, IntUnaryOperator columns) {
        this.bandlimit = bandlimit;
        this.columns = columns;
        Bands quarterTurn = Wigner.matrices(bandlimit, Rotation.aboutAxis(1, 0, 0, -Math.PI / 2));
        zToY = new LinearMap[bandlimit + 1];
        yToZ = new LinearMap[bandlimit + 1];
        for (int l = 0; l <= bandlimit; l++) {
            List<LinearMap.Part> parts = parts(quarterTurn.band(l), columns.applyAsInt(l));
            zToY[l] = new LinearMap(parts);
            yToZ[l] =
                    new LinearMap(parts.stream().map(LinearMap.Part::transposed).toList());
        }
        scratch = Rows.allocate((2L * bandlimit + 1) * columns.applyAsInt(bandlimit));
        alphas = Rows.allocate(2L * (bandlimit + 1));
        betas = Rows.allocate(2L * (bandlimit + 1));
        gammas = Rows.allocate(2L * (bandlimit + 1));
    }

    public void set(int lane, Rotation rotation) {
        set(lane, rotation.alpha(), rotation.beta(), rotation.gamma());
    }

    @Override
    public void set(int lane, double[] angles) {
        set(lane, angles[0], angles[1], angles[2]);
    }

    public void set(int lane, double alpha, double beta, double gamma) {
        setPhases(alphas, lane, alpha, bandlimit);
        setPhases(betas, lane, beta, bandlimit);
        setPhases(gammas, lane, gamma, bandlimit);
    }

    @Override
    public void rotate(int degree, Rows band, Rows out) {
        int width = columns.applyAsInt(degree);
        Simd.KERNELS.turn(degree, width, gammas, band, out);
        yToZ[degree].apply(out, scratch);
        Simd.KERNELS.turn(degree, width, betas, scratch, scratch);
        zToY[degree].apply(scratch, out);
        Simd.KERNELS.turn(degree, width, alphas, out, out);
    }

    /** Returns the bands with the same values in every lane. */
    public static Rows broadcast(Bands bands) {
        double[] values = bands.flatten();
        Rows rows = Rows.allocate(values.length);
        for (int i = 0; i < values.length; i++) {
            rows.from(i).fill(1, (float) values[i]);
        }
        return rows;
    }

    /** Writes one lane of the phases that the kernel {@code turn} takes. */
    public static void setPhases(Rows phases, int lane, double angle, int bandlimit) {
        double cosStep = Math.cos(angle);
        double sinStep = Math.sin(angle);
        double cos = 1;
        double sin = 0;
        for (int m = 1; m <= bandlimit; m++) {
            double next = cos * cosStep - sin * sinStep;
            sin = sin * cosStep + cos * sinStep;
            cos = next;
            phases.set(2 * m, lane, (float) cos);
            phases.set(2 * m + 1, lane, (float) sin);
        }
    }

    /** J swaps y and z, so it takes the orders of each parity in (x, y, z) to those with y and z swapped. */
    private static List<LinearMap.Part> parts(Matrix matrix, int width) {
        int l = matrix.rows() / 2;
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int parity = 0; parity < 4; parity++) {
            int[] out = orders(l, parity % 2, parity / 2);
            int[] in = orders(l, parity / 2, parity % 2);
            parts.add(LinearMap.Part.of(
                            Arrays.stream(out).map(i -> i * width).toArray(),
                            Arrays.stream(in).map(i -> i * width).toArray(),
                            (i, p) -> matrix.get(out[i], in[p]))
                    .repeated(width, 1, 1));
        }
        return parts;
    }

    private static int[] orders(int l, int oddInY, int oddInZ) {
        return IntStream.rangeClosed(-l, l)
                .filter(m -> (m < 0 ? 1 : 0) == oddInY && (l + m) % 2 == oddInZ)
                .map(m -> l + m)
                .toArray();
    }
}
