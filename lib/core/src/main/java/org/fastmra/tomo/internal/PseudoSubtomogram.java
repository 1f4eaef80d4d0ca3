package org.fastmra.tomo.internal;

import java.util.List;
import org.jtransforms.fft.FloatFFT_3D;

/**
 * RELION's sum of a particle's tilt images in three dimensions. Each frequency below Nyquist is spread trilinearly over
 * its eight neighbours, and nothing is divided, so the data's transform is about the weights times the particle's.
 */
final class PseudoSubtomogram {
    private final int box;
    private final HalfPlane plane;

    /** These three hold half of each image's frequencies; the opposite ones are added on the way out. */
    private final float[] data;

    private final float[] weights;
    private final float[] multiplicity;

    PseudoSubtomogram(int box, List<TiltImager.Frame> frames) {
        this.box = box;
        this.plane = new HalfPlane(box);
        this.weights = new float[box * box * box];
        this.multiplicity = new float[weights.length];
        this.data = new float[2 * weights.length];
        frames.forEach(this::insert);
    }

    private void insert(TiltImager.Frame frame) {
        float[] spectrum = plane.spectrum(frame.image());
        int nyquist = box / 2;
        int[] low = new int[3];
        float[][] shares = new float[3][2];
        for (int i = 0; i < plane.count(); i++) {
            if (plane.radius(i) >= nyquist) {
                continue;
            }
            for (int axis = 0; axis < 3; axis++) {
                double position = plane.x(i) * frame.axes()[0][axis] + plane.y(i) * frame.axes()[1][axis];
                low[axis] = (int) Math.floor(position);
                shares[axis][1] = (float) (position - low[axis]);
                shares[axis][0] = 1 - shares[axis][1];
            }
            float square = frame.filter()[i] * frame.filter()[i];
            for (int corner = 0; corner < 8; corner++) {
                int x = corner & 1;
                int y = (corner >> 1) & 1;
                int z = corner >> 2;
                float share = shares[0][x] * shares[1][y] * shares[2][z] * plane.copies(i) / 2;
                int at = cell(low[0] + x, low[1] + y, low[2] + z);
                data[2 * at] += share * spectrum[2 * i];
                data[2 * at + 1] += share * spectrum[2 * i + 1];
                weights[at] += share * square;
                multiplicity[at] += share;
            }
        }
    }

    /** Returns the voxels of {@code _data.mrc}. Adding the opposite frequencies doubles the real part. */
    float[] data() {
        float[] complex = data.clone();
        new FloatFFT_3D(box, box, box).complexInverse(complex, true);
        float[] voxels = new float[weights.length];
        int centre = box / 2;
        for (int i = 0; i < voxels.length; i++) {
            voxels[i] = 2 * complex[2 * cell(i % box - centre, i / box % box - centre, i / (box * box) - centre)];
        }
        return voxels;
    }

    /** Returns the voxels of {@code _weights.mrc}: Σ c² and then the multiplicity, each in FFTW's half layout. */
    float[] weights() {
        int width = box / 2 + 1;
        int half = width * box * box;
        float[] voxels = new float[2 * half];
        for (int i = 0; i < half; i++) {
            int x = i % width;
            int y = i / width % box;
            int z = i / (width * box);
            int at = cell(x, y, z);
            int opposite = cell(-x, -y, -z);
            voxels[i] = weights[at] + weights[opposite];
            voxels[half + i] = multiplicity[at] + multiplicity[opposite];
        }
        return voxels;
    }

    private int cell(int x, int y, int z) {
        return (wrap(z) * box + wrap(y)) * box + wrap(x);
    }

    private int wrap(int index) {
        return index < 0 ? index + box : index;
    }
}
