package org.fastmra.imaging.internal.survey;

/**
 * One band's contrast as a function of the tilt, and how much of it each range of tilts explains. The model is level
 * outside the range. Inside, it may fall in proportion to the tilt, as dose and thickness make it do.
 */
final class TiltProfile {
    private static final int RIGHT_ANGLE = 90;

    /** For the tilts t from −90° up to each, exclusive: the count, and the sums of |t|, t², the value and |t| × value. */
    private final double[] count = new double[2 * RIGHT_ANGLE + 2];

    private final double[] tilts = new double[count.length];
    private final double[] squares = new double[count.length];
    private final double[] values = new double[count.length];
    private final double[] products = new double[count.length];

    /** Takes the frequencies from {@code first} to {@code end} exclusive, with their tilts in whole degrees. */
    TiltProfile(float[] contrast, int[] tilt, int first, int end) {
        double mean = 0;
        for (int k = first; k < end; k++) {
            count[RIGHT_ANGLE + tilt[k] + 1]++;
            values[RIGHT_ANGLE + tilt[k] + 1] += contrast[k];
            mean += contrast[k];
        }
        mean /= end - first;
        for (int i = 1; i < count.length; i++) {
            int degrees = Math.abs(i - 1 - RIGHT_ANGLE);
            double value = values[i] - mean * count[i];
            tilts[i] = tilts[i - 1] + degrees * count[i];
            squares[i] = squares[i - 1] + degrees * degrees * count[i];
            products[i] = products[i - 1] + degrees * value;
            values[i] = values[i - 1] + value;
            count[i] += count[i - 1];
        }
    }

    /** Adds the sum of squares that the range from −low to high explains to {@code explained[low][high]}. */
    void addTo(double[][] explained) {
        double all = count[count.length - 1];
        for (int low = 0; low < explained.length; low++) {
            for (int high = 0; high < explained.length; high++) {
                int from = RIGHT_ANGLE - low;
                int to = RIGHT_ANGLE + high + 1;
                double measured = count[to] - count[from];
                double sum = values[to] - values[from];
                double tilt = tilts[to] - tilts[from];
                double fall = tilt * sum - measured * (products[to] - products[from]);
                double spread = measured * (squares[to] - squares[from]) - tilt * tilt;
                explained[low][high] += byStep(-sum, all - measured, all)
                        + (fall > 0 && spread > 0 ? fall * fall / (spread * measured) : 0);
            }
        }
    }

    /** Returns what a step explains, given the sum over the missing ones among values whose mean is zero. */
    static double byStep(double sum, double missing, double all) {
        return missing == 0 || missing == all ? 0 : -sum * Math.abs(sum) * all / (missing * (all - missing));
    }
}
