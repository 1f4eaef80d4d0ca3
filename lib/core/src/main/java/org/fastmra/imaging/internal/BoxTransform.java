package org.fastmra.imaging.internal;

/** The Fourier transform of a volume or an image at the working frequencies alone, which bins it. For one thread. */
public final class BoxTransform {
    private final double width;
    private final int waves;
    private final Frequencies frequencies;
    private final Separable products;

    public BoxTransform(int box, Frequencies frequencies) {
        this(box, box, box, frequencies);
    }

    /**
     * Makes the transform of boxes that are first cropped or padded to {@code width} voxels, which need not be a whole
     * number. White noise comes out as strong as it does from the {@code usual} box.
     */
    BoxTransform(int box, double width, int usual, Frequencies frequencies) {
        this.width = width;
        this.frequencies = frequencies;
        this.waves = 2 * (frequencies.limit() + 1);
        // The scale makes this the unitary transform of the binned volume, or a slice of it for an image of line sums.
        double scale = Math.pow(Math.sqrt(frequencies.size()) / usual, 3.0 / frequencies.dimensions())
                * Math.sqrt(usual / width);
        products = new Separable(box, waves, frequencies.dimensions(), (wave, voxel) -> {
            int frequency = wave / 2;
            int offset = voxel - box / 2;
            double angle = 2 * Math.PI * frequency * offset / width;
            double kept = width > box - 1 ? 1 : Math.max(0, Math.min(1, (width + 1) / 2 - Math.abs(offset)));
            return kept * scale * (wave % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
        });
    }

    /**
     * Transforms the box that starts at {@code offset} about its centre voxel, after moving it by {@code shift} voxels.
     *
     * @return all real parts, then all imaginary parts
     */
    public float[] apply(float[] voxels, int offset, double[] shift) {
        float[] spectrum = gather(products.apply(voxels, offset));
        Phases.move(frequencies, spectrum, Shift.of(shift).times(1 / width));
        return spectrum;
    }

    /** Multiplies out (cos − i sin) along the axes. */
    private float[] gather(float[] sums) {
        int count = frequencies.count();
        float[] spectrum = new float[2 * count];
        int sineY = waves;
        int sineZ = frequencies.dimensions() == 3 ? waves * waves : 0;
        for (int i = 0; i < count; i++) {
            int at = 2 * (frequencies.x(i) + Math.abs(frequencies.y(i)) * sineY + Math.abs(frequencies.z(i)) * sineZ);
            int y = Integer.signum(frequencies.y(i));
            int z = Integer.signum(frequencies.z(i));
            float evenReal = sums[at] - y * z * sums[at + sineZ + sineY];
            float evenImaginary = -y * sums[at + sineY] - z * sums[at + sineZ];
            float oddReal = sums[at + 1] - y * z * sums[at + 1 + sineZ + sineY];
            float oddImaginary = -y * sums[at + 1 + sineY] - z * sums[at + 1 + sineZ];
            spectrum[i] = evenReal + oddImaginary;
            spectrum[count + i] = evenImaginary - oddReal;
        }
        return spectrum;
    }
}
