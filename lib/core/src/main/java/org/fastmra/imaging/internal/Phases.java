package org.fastmra.imaging.internal;

/** The shift theorem at the working frequencies. */
public final class Phases {
    private Phases() {}

    /** Moves the density by so many boxes. The spectrum has all real parts, then all imaginary parts. */
    public static void move(Frequencies frequencies, float[] spectrum, Shift boxes) {
        move(frequencies, frequencies.count(), spectrum, boxes);
    }

    /** The same for a spectrum of the first {@code count} frequencies. */
    public static void move(Frequencies frequencies, int count, float[] spectrum, Shift boxes) {
        if (boxes.length() == 0) {
            return;
        }
        int limit = frequencies.limit();
        float[] alongX = waves(limit, boxes.x());
        float[] alongY = waves(limit, boxes.y());
        float[] alongZ = waves(limit, boxes.z());
        for (int i = 0; i < count; i++) {
            int x = 2 * (limit + frequencies.x(i));
            int y = 2 * (limit + frequencies.y(i));
            int z = 2 * (limit + frequencies.z(i));
            float planeCos = alongX[x] * alongY[y] - alongX[x + 1] * alongY[y + 1];
            float planeSin = alongX[x] * alongY[y + 1] + alongX[x + 1] * alongY[y];
            float cos = planeCos * alongZ[z] - planeSin * alongZ[z + 1];
            float sin = planeCos * alongZ[z + 1] + planeSin * alongZ[z];
            float real = spectrum[i];
            spectrum[i] = real * cos - spectrum[count + i] * sin;
            spectrum[count + i] = real * sin + spectrum[count + i] * cos;
        }
    }

    /** Returns exp(−2πi k shift) for k from −limit to limit, each real part before its imaginary part. */
    private static float[] waves(int limit, double shift) {
        float[] waves = new float[2 * (2 * limit + 1)];
        double cosStep = Math.cos(2 * Math.PI * shift);
        double sinStep = -Math.sin(2 * Math.PI * shift);
        double cos = 1;
        double sin = 0;
        for (int k = 0; k <= limit; k++) {
            waves[2 * (limit - k)] = (float) cos;
            waves[2 * (limit - k) + 1] = (float) -sin;
            waves[2 * (limit + k)] = (float) cos;
            waves[2 * (limit + k) + 1] = (float) sin;
            double next = cos * cosStep - sin * sinStep;
            sin = sin * cosStep + cos * sinStep;
            cos = next;
        }
        return waves;
    }
}
