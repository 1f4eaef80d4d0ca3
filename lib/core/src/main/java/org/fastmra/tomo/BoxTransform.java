package org.fastmra.tomo;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.List;
import org.fastmra.internal.simd.LinearMap;

/**
 * The Fourier transform of a box at the working frequencies alone, which bins it. Each axis takes one product with a
 * table of cosines and sines: for so few frequencies that beats an FFT, and it vectorises for any box. For one thread.
 */
final class BoxTransform {
    private final int box;
    private final int waves;
    private final Frequencies frequencies;
    private final LinearMap[] products = new LinearMap[3];
    private final int[] pitches = new int[3];
    private final float[] in;
    private final float[] out;

    BoxTransform(int box, Frequencies frequencies) {
        this.box = box;
        this.frequencies = frequencies;
        this.waves = 2 * (frequencies.limit() + 1);
        // The scale makes this the unitary transform of the binned particle.
        double scale = Math.sqrt(frequencies.size()) / box;
        LinearMap.Weights table = (wave, voxel) -> {
            int frequency = wave / 2;
            int offset = voxel - box / 2;
            double angle = 2 * Math.PI * frequency * offset / box;
            return scale * (wave % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
        };
        int[] planes = {box * box, box * waves, waves * waves};
        for (int step = 0; step < 3; step++) {
            int rows = (planes[step] + TILE - 1) / TILE;
            pitches[step] = rows * TILE;
            products[step] = new LinearMap(
                    List.of(LinearMap.Part.of(LinearMap.rows(0, waves, rows), LinearMap.rows(0, box, rows), table)
                            .repeated(rows, 1, 1)));
        }
        int pitch = Math.max(pitches[0], pitches[2]);
        in = new float[box * pitch];
        out = new float[waves * pitch];
    }

    /**
     * Transforms a box about its centre voxel, after moving it by {@code shift} voxels.
     *
     * @param spectrum receives all real parts, then all imaginary parts
     */
    void apply(float[] voxels, double[] shift, float[] spectrum) {
        for (int z = 0; z < box; z++) {
            System.arraycopy(voxels, z * box * box, in, z * pitches[0], box * box);
        }
        products[0].apply(in, 0, out, 0);
        turnAxes(pitches[0], box, pitches[1]);
        products[1].apply(in, 0, out, 0);
        turnAxes(pitches[1], waves, pitches[2]);
        products[2].apply(in, 0, out, 0);
        gather(shift, spectrum);
    }

    /** Reorders [wave][voxel][rest] as [voxel][rest][wave], so that the next axis is the slowest. */
    private void turnAxes(int oldPitch, int rest, int newPitch) {
        for (int voxel = 0; voxel < box; voxel++) {
            for (int wave = 0; wave < waves; wave++) {
                int from = wave * oldPitch + voxel * rest;
                int to = voxel * newPitch + wave;
                for (int i = 0; i < rest; i++) {
                    in[to + i * waves] = out[from + i];
                }
            }
        }
    }

    /** Multiplies out (cos − i sin) along the three axes, from sums that are now ordered [x][z][y]. */
    private void gather(double[] shift, float[] spectrum) {
        int count = frequencies.count();
        int sineX = pitches[2];
        int sineZ = waves;
        for (int i = 0; i < count; i++) {
            int[] k = frequencies.vector(i);
            int at = 2 * (k[0] * sineX + Math.abs(k[2]) * sineZ + Math.abs(k[1]));
            int y = Integer.signum(k[1]);
            int z = Integer.signum(k[2]);
            float evenReal = out[at] - y * z * out[at + sineZ + 1];
            float evenImaginary = -y * out[at + 1] - z * out[at + sineZ];
            float oddReal = out[at + sineX] - y * z * out[at + sineX + sineZ + 1];
            float oddImaginary = -y * out[at + sineX + 1] - z * out[at + sineX + sineZ];
            spectrum[i] = evenReal + oddImaginary;
            spectrum[count + i] = evenImaginary - oddReal;
        }
        if (Arrays.stream(shift).anyMatch(voxels -> voxels != 0)) {
            move(shift, spectrum);
        }
    }

    private void move(double[] shift, float[] spectrum) {
        int count = frequencies.count();
        for (int i = 0; i < count; i++) {
            int[] k = frequencies.vector(i);
            double angle = -2 * Math.PI * (k[0] * shift[0] + k[1] * shift[1] + k[2] * shift[2]) / box;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            float real = spectrum[i];
            spectrum[i] = (float) (real * cos - spectrum[count + i] * sin);
            spectrum[count + i] = (float) (real * sin + spectrum[count + i] * cos);
        }
    }
}
