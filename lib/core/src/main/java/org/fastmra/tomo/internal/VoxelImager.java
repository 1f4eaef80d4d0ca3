package org.fastmra.tomo.internal;

import java.util.List;
import java.util.SplittableRandom;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;
import org.jtransforms.fft.FloatFFT_3D;

/**
 * Makes simulated particles by RELION's formula, particle(x) = map(Rz(rot) Ry(tilt) Rz(psi) (x + shift)). On purpose
 * it has its own rotations, Fourier transform and wedge, so that it is a check on the estimator's.
 */
final class VoxelImager {
    private final Volume map;
    private final Settings settings;
    private final int box;
    private final int fineSize;
    private final List<float[]> fine;
    private final Contents contents;
    private final Draws draws;
    private final float[] measured;
    private final float[] noiseAmplitude;

    VoxelImager(Contents contents, Draws draws, Settings settings) {
        this.contents = contents;
        this.map = contents.maps().get(0);
        this.settings = settings;
        this.box = map.size();
        // On a grid four times finer, linear interpolation loses at most 5% of an amplitude, at Nyquist.
        this.fineSize = box * (box <= 64 ? 4 : 2);
        this.fine = contents.maps().stream()
                .map(one -> Voxels.view(one.resize(fineSize)))
                .toList();
        this.draws = draws;
        this.measured = new float[box * box * box];
        this.noiseAmplitude = new float[measured.length];
        double noisePower = 0;
        double mapPower = 0;
        for (int i = 0; i < measured.length; i++) {
            int x = frequency(i % box);
            int y = frequency(i / box % box);
            int z = frequency(i / (box * box));
            measured[i] = isMeasured(x, z) ? 1 : 0;
            noiseAmplitude[i] = (float) settings.noiseAmplitude(Math.sqrt(x * x + y * y + z * z));
            noisePower += noiseAmplitude[i] * noiseAmplitude[i];
            mapPower += Math.pow(Voxels.view(map)[i], 2);
        }
        float sigma = (float) Math.sqrt(mapPower / noisePower / settings.snr());
        for (int i = 0; i < measured.length; i++) {
            noiseAmplitude[i] *= sigma;
        }
    }

    private int frequency(int index) {
        return 2 * index < box ? index : index - box;
    }

    /** A frequency is measured if it lies between the planes of the two extreme tilts. */
    private boolean isMeasured(int x, int z) {
        double min = Math.toRadians(settings.wedge().min());
        double max = Math.toRadians(settings.wedge().max());
        return (z * Math.cos(min) - x * Math.sin(min)) * (z * Math.cos(max) - x * Math.sin(max)) <= 1e-9;
    }

    Volume particle(int index) {
        float[] values = new float[box * box * box];
        contents.of(index).forEach(body -> add(fine.get(body.map()), body.angles(), body.shift(), values));
        SplittableRandom random = draws.noise(index);
        if (settings.colour() == 0 && settings.wedge().equals(TiltRange.FULL)) {
            for (int i = 0; i < values.length; i++) {
                values[i] += noiseAmplitude[0] * (float) random.nextGaussian();
            }
        } else {
            filterWithNoise(values, random);
        }
        return withVoxelSize(Voxels.adopt(box, values));
    }

    /** The real part of the transform of complex white noise is white noise, so only the map needs transforming. */
    private void filterWithNoise(float[] values, SplittableRandom random) {
        FloatFFT_3D fft = new FloatFFT_3D(box, box, box);
        float[] spectrum = new float[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            spectrum[2 * i] = values[i];
        }
        fft.complexForward(spectrum);
        double scale = Math.sqrt(values.length);
        for (int i = 0; i < spectrum.length; i++) {
            spectrum[i] =
                    measured[i / 2] * (float) (spectrum[i] + scale * noiseAmplitude[i / 2] * random.nextGaussian());
        }
        fft.complexInverse(spectrum, true);
        for (int i = 0; i < values.length; i++) {
            values[i] = spectrum[2 * i];
        }
    }

    private void add(float[] body, double[] angles, double[] shift, float[] values) {
        double[][] columns = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (double[] column : columns) {
            Turns.toMap(column, angles);
        }
        double[] point = new double[3];
        int centre = box / 2;
        for (int i = 0; i < values.length; i++) {
            int row = i / box;
            int plane = row / box;
            double x = i % box - centre + shift[0];
            double y = row % box - centre + shift[1];
            double z = plane - centre + shift[2];
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = (columns[0][axis] * x + columns[1][axis] * y + columns[2][axis] * z + box / 2.0)
                        * fineSize
                        / box;
            }
            values[i] += interpolate(body, point[0], point[1], point[2]);
        }
    }

    private float interpolate(float[] body, double x, double y, double z) {
        if (Math.min(x, Math.min(y, z)) < 0 || Math.max(x, Math.max(y, z)) >= fineSize - 1) {
            return 0;
        }
        int at = (((int) z) * fineSize + (int) y) * fineSize + (int) x;
        double u = x - Math.floor(x);
        double v = y - Math.floor(y);
        double w = z - Math.floor(z);
        return (float) ((1 - w) * inPlane(body, at, u, v) + w * inPlane(body, at + fineSize * fineSize, u, v));
    }

    private double inPlane(float[] body, int at, double u, double v) {
        return (1 - v) * ((1 - u) * body[at] + u * body[at + 1])
                + v * ((1 - u) * body[at + fineSize] + u * body[at + fineSize + 1]);
    }

    /** Returns the wedge as a centred cube of zeros and ones. */
    Volume ctfVolume() {
        float[] values = new float[measured.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = isMeasured(i % box - box / 2, i / (box * box) - box / 2) ? 1 : 0;
        }
        return withVoxelSize(Voxels.adopt(box, values));
    }

    private Volume withVoxelSize(Volume volume) {
        double voxel = map.voxelSize()[0];
        return volume.withVoxelSize(voxel, voxel, voxel);
    }
}
