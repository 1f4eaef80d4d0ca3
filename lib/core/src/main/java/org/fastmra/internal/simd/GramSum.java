package org.fastmra.internal.simd;

/** Σ aᵀb over the observations of a chunk. The lanes are added up once, at the end, in double precision. */
public final class GramSum {
    private static final int PATCH = Kernels.PATCH;
    private static final int LANES = Simd.TILE / 2;

    private final int m;
    private final int n;
    private final boolean symmetric;
    private final int rows;
    private final Rows sums;

    private GramSum(int m, int n, boolean symmetric) {
        this.m = m;
        this.n = n;
        this.symmetric = symmetric;
        this.rows = (patches(m) * patches(n) * PATCH * PATCH + 1) / 2;
        this.sums = Rows.allocate(rows);
    }

    /** Returns an empty sum of m × n products. */
    public static GramSum of(int m, int n) {
        return new GramSum(m, n, false);
    }

    /** Returns an empty sum of aᵀa, which costs half as much. */
    public static GramSum symmetric(int n) {
        return new GramSum(n, n, true);
    }

    /** Adds aᵀb, for a of {@code depth × m} rows and b of {@code depth × n} rows. */
    public void add(int depth, Rows a, Rows b) {
        Simd.KERNELS.gram(depth, a, m, b, n, sums, symmetric);
    }

    /** Adds the m × n sum to {@code out}, row by row, and starts afresh. Returns the offset just past it. */
    public int drainTo(double[] out, int offset) {
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                out[offset + i * n + j] += symmetric && j < i ? total(j, i) : total(i, j);
            }
        }
        sums.fill(rows, 0);
        return offset + m * n;
    }

    private double total(int i, int j) {
        int patch = i / PATCH * patches(n) + j / PATCH;
        int at = sums.origin() + ((patch * PATCH + i % PATCH) * PATCH + j % PATCH) * LANES;
        return LaneSum.total(sums.array(), at, LANES);
    }

    private static int patches(int length) {
        return (length + PATCH - 1) / PATCH;
    }
}
