package org.fastmra.internal.simd;

/** Visits every angle in turn, with no use of symmetry. */
final class ScalarCircleKernels implements CircleKernels {
    private static final double LN_2 = Math.log(2);

    @Override
    public void weigh(AngleGrid grid, float[] series, int scored, int wanted, float[] sums, float[] peaks) {
        int angles = grid.angles;
        double[] cos = new double[angles];
        double[] sin = new double[angles];
        for (int j = 0; j < angles; j++) {
            cos[j] = Math.cos(2 * Math.PI * j / angles);
            sin[j] = Math.sin(2 * Math.PI * j / angles);
        }
        double[] weights = new double[angles];
        for (int lane = 0; lane < Simd.TILE; lane++) {
            double peak = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < angles; j++) {
                double score = 0;
                for (int k = 0; k <= scored; k++) {
                    score += series[2 * k * Simd.TILE + lane] * cos[k * j % angles]
                            + series[(2 * k + 1) * Simd.TILE + lane] * sin[k * j % angles];
                }
                weights[j] = score;
                peak = Math.max(peak, score);
            }
            for (int j = 0; j < angles; j++) {
                weights[j] = Math.exp(LN_2 * Math.max(weights[j] - peak, LOWEST_EXPONENT));
            }
            for (int k = 0; k <= wanted; k++) {
                double cosines = 0;
                double sines = 0;
                for (int j = 0; j < angles; j++) {
                    cosines += weights[j] * cos[k * j % angles];
                    sines += weights[j] * sin[k * j % angles];
                }
                sums[2 * k * Simd.TILE + lane] = (float) cosines;
                sums[(2 * k + 1) * Simd.TILE + lane] = (float) sines;
            }
            peaks[lane] = (float) peak;
        }
    }
}
