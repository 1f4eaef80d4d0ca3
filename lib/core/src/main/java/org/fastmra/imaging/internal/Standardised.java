package org.fastmra.imaging.internal;

/**
 * A particle's stored values, brought to mean 0 and deviation 1 so that any scale fits single precision.
 *
 * @param deviation what they were divided by
 * @param fingerprint the same for equal values, and almost never for others
 */
record Standardised(float[] values, double deviation, long fingerprint) {
    /** Changes the values in place. */
    static Standardised of(float[] values) throws Sampler.Unusable {
        // Measured from the first voxel, a constant box has a deviation of exactly zero.
        double first = values[0];
        double sum = 0;
        double squares = 0;
        long fingerprint = 0;
        for (float value : values) {
            double offset = value - first;
            sum += offset;
            squares += offset * offset;
            fingerprint = Long.rotateLeft(fingerprint * 31, 7) + Float.floatToRawIntBits(value);
        }
        double meanOffset = sum / values.length;
        double deviation = Math.sqrt(Math.max(0, squares / values.length - meanOffset * meanOffset));
        if (!(deviation > 0)) {
            throw new Sampler.Unusable(deviation == 0 ? Sampler.Unusable.BLANK : Sampler.Unusable.NOT_FINITE);
        }
        double mean = first + meanOffset;
        double scale = 1 / deviation;
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) ((values[i] - mean) * scale);
        }
        return new Standardised(values, deviation, fingerprint);
    }
}
