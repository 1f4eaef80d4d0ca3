package org.fastmra.harmonics.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fastmra.internal.simd.LinearMap;

/** The linear maps of a {@link GridTransform}. Immutable, and shared by threads. */
final class GridPlan {
    /** Near the poles d_l falls to 1e-100; as floats, such weights would only make denormals. */
    private static final double NEGLIGIBLE = 1e-12;

    private static SoftReference<GridPlan> latest = new SoftReference<>(null);

    final Azimuth alpha;
    final GaussLegendre polar;
    final int width;
    final LinearMap toTables;
    final LinearMap fromTables;

    /** One for each β. */
    final Series[] series;

    private final Purpose purpose;
    private final Grid grid;
    private final int top;

    /** The Fourier series of the slices that have these steps in γ, and their adjoints. */
    record Series(Azimuth gamma, LinearMap toLines, LinearMap toSlice, LinearMap fromSlice, LinearMap fromLines) {}

    private record Purpose(Grid grid, int scored, int lowest, int highest) {}

    private GridPlan(Purpose purpose) {
        this.purpose = purpose;
        grid = purpose.grid;
        alpha = new Azimuth(grid.alphas());
        polar = GaussLegendre.of(grid.betas());
        top = Math.max(purpose.scored, purpose.highest);
        width = 2 * top + 1;
        double[][][][] tilts = new double[grid.betas()][][][];
        Arrays.setAll(tilts, b -> Wigner.aboutY(top, beta(b)));
        toTables = new LinearMap(degreeSums(tilts, 1, purpose.scored));
        fromTables = adjoint(degreeSums(tilts, purpose.lowest, purpose.highest));
        Map<Integer, Series> bySteps = new HashMap<>();
        series = new Series[grid.betas()];
        Arrays.setAll(
                series,
                b -> bySteps.computeIfAbsent(
                        grid.gammasAt(beta(b)), steps -> series(new Azimuth(steps), purpose.scored, purpose.highest)));
    }

    /** Keeps the last plan while there is room, as every thread of a pass asks for it, and often the next pass. */
    static synchronized GridPlan of(Grid grid, int scored, int lowest, int highest) {
        Purpose purpose = new Purpose(grid, scored, lowest, highest);
        GridPlan plan = latest.get();
        if (plan == null || !plan.purpose.equals(purpose)) {
            plan = new GridPlan(purpose);
            latest = new SoftReference<>(plan);
        }
        return plan;
    }

    double beta(int index) {
        return Math.acos(polar.nodes()[index]);
    }

    private Series series(Azimuth gamma, int scored, int highest) {
        return new Series(
                gamma,
                new LinearMap(alongGamma(gamma, scored)),
                new LinearMap(alongAlpha(gamma, scored)),
                adjoint(alongAlpha(gamma, highest)),
                adjoint(alongGamma(gamma, highest)));
    }

    /** From a table, which is [m][m'], to the lines, which are [γ][m]. */
    private List<LinearMap.Part> alongGamma(Azimuth gamma, int degree) {
        int firstOrder = top - degree;
        return gamma.parts(degree, firstOrder * width + top, width).stream()
                .map(part -> shifted(part, firstOrder).repeated(2 * degree + 1, 1, width))
                .toList();
    }

    /** From the lines to a slice, which is [α][γ]. */
    private List<LinearMap.Part> alongAlpha(Azimuth gamma, int degree) {
        return alpha.parts(degree, top, gamma.steps()).stream()
                .map(part -> part.repeated(gamma.steps(), 1, width))
                .toList();
    }

    private List<LinearMap.Part> degreeSums(double[][][][] tilts, int lowest, int highest) {
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int m = 0; m <= highest; m++) {
            // In this order each part's rows follow the last one's, so the processor fetches them ahead.
            for (int k = -highest; k <= highest; k++) {
                parts.add(degreeSum(tilts, lowest, highest, m, k));
            }
            if (m > 0) {
                parts.add(degreeSum(tilts, lowest, highest, -m, 0));
            }
        }
        return parts;
    }

    /**
     * The sum over degrees for the orders (m, k), and for (−m, −k) where neither is zero: only those two entries of
     * each C_l reach those two entries of the tables.
     */
    private LinearMap.Part degreeSum(double[][][][] tilts, int lowest, int highest, int m, int k) {
        int[] signs = m != 0 && k != 0 ? new int[] {1, -1} : new int[] {1};
        int first = Math.max(lowest, Math.max(Math.abs(m), Math.abs(k)));
        int[] out = new int[grid.betas() * signs.length];
        int[] in = new int[Math.max(0, highest - first + 1) * signs.length];
        // Rows alternate between the signs, if there are two.
        int pair = signs.length - 1;
        for (int i = 0; i < out.length; i++) {
            out[i] = ((i >> pair) * width + top + signs[i & pair] * m) * width + top + signs[i & pair] * k;
        }
        for (int p = 0; p < in.length; p++) {
            in[p] = Wigner.entry(first + (p >> pair), signs[p & pair] * m, signs[p & pair] * k);
        }
        return LinearMap.Part.of(out, in, (i, p) -> {
            double[][] tilt = tilts[i >> pair][first + (p >> pair)];
            int sign = signs[p & pair];
            double weight = coefficient(tilt, sign * m, sign * k, sign != signs[i & pair]);
            return Math.abs(weight) < NEGLIGIBLE ? 0 : weight;
        });
    }

    /**
     * Writing out Z(α) d Z(γ), the entry D[m][k] has two terms: the waves of orders (m, k) times the cosine block of d,
     * and those of (−m, −k) times the sine block.
     */
    private static double coefficient(double[][] tilt, int m, int k, boolean opposite) {
        int l = tilt.length / 2;
        if (opposite) {
            return (m > 0 ? -1 : 1) * tilt[l - Math.abs(m)][l - Math.abs(k)];
        }
        return (k < 0 ? -1 : 1) * tilt[l + Math.abs(m)][l + Math.abs(k)];
    }

    private static LinearMap.Part shifted(LinearMap.Part part, int outRows) {
        return LinearMap.Part.of(
                Arrays.stream(part.outRows()).map(row -> row + outRows).toArray(), part.inRows(), part.weights());
    }

    private static LinearMap adjoint(List<LinearMap.Part> parts) {
        return new LinearMap(parts.stream().map(LinearMap.Part::transposed).toList());
    }
}
