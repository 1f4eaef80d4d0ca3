package org.fastmra.imaging.internal;

/** The Fourier transform of a volume or an image at the working frequencies alone, which bins it. For one thread. */
public final class BoxTransform {
    private final int box;
    private final int waves;
    private final Frequencies frequencies;
    private final Separable products;

    public BoxTransform(int box, Frequencies frequencies) {
        this.box = box;
        this.frequencies = frequencies;
        this.waves = 2 * (frequencies.limit() + 1);
        // The scale makes this the unitary transform of the binned volume, or a slice of it for an image of line sums.
        double scale = Math.pow(Math.sqrt(frequencies.size()) / box, 3.0 / frequencies.dimensions());
        products = new Separable(box, waves, frequencies.dimensions(), (wave, voxel) -> {
            int frequency = wave / 2;
            int offset = voxel - box / 2;
            double angle = 2 * Math.PI * frequency * offset / box;
            return scale * (wave % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
        });
    }

    /**
     * Transforms the box that starts at {@code offset} about its centre voxel, after moving it by {@code shift} voxels.
     *
     * @return all real parts, then all imaginary parts
     */
    public float[] apply(float[] voxels, int offset, double[] shift) {
        float[] spectrum = gather(products.apply(voxels, offset));
        if (shift[0] != 0 || shift[1] != 0 || shift[2] != 0) {
            move(spectrum, phases(shift[0]), phases(shift[1]), phases(shift[2]));
        }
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

    /** Returns exp(−2πi k shift / box) for k from −limit on, each real part before its imaginary part. */
    private double[] phases(double shift) {
        double[] phases = new double[2 * (2 * frequencies.limit() + 1)];
        double angle = -2 * Math.PI * shift / box;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        phases[0] = Math.cos(-frequencies.limit() * angle);
        phases[1] = Math.sin(-frequencies.limit() * angle);
        for (int i = 2; i < phases.length; i += 2) {
            phases[i] = phases[i - 2] * cos - phases[i - 1] * sin;
            phases[i + 1] = phases[i - 2] * sin + phases[i - 1] * cos;
        }
        return phases;
    }

    private void move(float[] spectrum, double[] alongX, double[] alongY, double[] alongZ) {
        int count = frequencies.count();
        int limit = frequencies.limit();
        for (int i = 0; i < count; i++) {
            int x = 2 * (limit + frequencies.x(i));
            int y = 2 * (limit + frequencies.y(i));
            int z = 2 * (limit + frequencies.z(i));
            double planeCos = alongX[x] * alongY[y] - alongX[x + 1] * alongY[y + 1];
            double planeSin = alongX[x] * alongY[y + 1] + alongX[x + 1] * alongY[y];
            double cos = planeCos * alongZ[z] - planeSin * alongZ[z + 1];
            double sin = planeCos * alongZ[z + 1] + planeSin * alongZ[z];
            float real = spectrum[i];
            spectrum[i] = (float) (real * cos - spectrum[count + i] * sin);
            spectrum[count + i] = (float) (real * sin + spectrum[count + i] * cos);
        }
    }
}
