package org.fastmra.volume;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;
import org.fastmra.volume.internal.LineMap;
import org.fastmra.volume.internal.Voxels;
import org.jtransforms.fft.DoubleFFT_1D;

/** Changes of grid: Fourier resizing, padding, and resampling of unequal voxels. */
final class Resampling {
    /** Headers hold rounded cell lengths, so voxel sizes this close are meant to be equal. */
    private static final double SAME_SIZE = 1e-4;

    private Resampling() {}

    static Volume resize(Volume cube, int size) {
        int old = cube.size();
        if (size == old) {
            return cube;
        }
        LineMap map = fourier(old, size);
        return cube.regridded(size, LineMap.apply(cube, map, map, map), cube.voxelSize()[0] * old / size);
    }

    static Volume toCube(Volume volume) {
        double[] voxel = volume.voxelSize();
        boolean equalVoxels = isUniform(voxel);
        if (equalVoxels && volume.isCube()) {
            return volume;
        }
        int[] shape = {volume.sizeX(), volume.sizeY(), volume.sizeZ()};
        double finest = Math.min(voxel[0], Math.min(voxel[1], voxel[2]));
        double longest = 0;
        for (int axis = 0; axis < 3; axis++) {
            longest = Math.max(longest, equalVoxels ? shape[axis] : shape[axis] * voxel[axis] / finest);
        }
        int size = (int) Math.ceil(longest - 0.01);
        if (Math.pow(size, 3) > Voxels.MAX_COUNT) {
            throw new IllegalArgumentException("As a cube of equal voxels, " + volume + " would have " + size
                    + " voxels an axis, over the limit of 1024; crop or bin it first.");
        }
        LineMap[] maps = new LineMap[3];
        for (int axis = 0; axis < 3; axis++) {
            double step = finest / voxel[axis];
            maps[axis] = step >= 1 - SAME_SIZE ? padding(shape[axis], size) : interpolation(shape[axis], size, step);
        }
        Volume cube = volume.regridded(size, LineMap.apply(volume, maps), finest);
        Feedback.current()
                .warn(volume.name() + " has " + Voxels.describe(shape) + " voxels"
                        + (equalVoxels
                                ? ", so it was padded with zeros"
                                : " of " + describe(voxel) + ", so it was resampled to " + Checks.brief(finest)
                                        + " Å and padded with zeros")
                        + " to a cube of " + size + ".");
        return cube;
    }

    static float[] framed(Volume volume, int size) {
        return LineMap.apply(
                volume, padding(volume.sizeX(), size), padding(volume.sizeY(), size), padding(volume.sizeZ(), size));
    }

    /** A voxel size that is not known fits any. */
    static boolean haveOneGrid(Volume first, Volume second) {
        boolean sameVoxels = !first.hasVoxelSize()
                || !second.hasVoxelSize()
                || IntStream.range(0, 3)
                        .allMatch(axis -> Math.abs(first.voxelSize()[axis] / second.voxelSize()[axis] - 1) < SAME_SIZE);
        return sameVoxels
                && first.sizeX() == second.sizeX()
                && first.sizeY() == second.sizeY()
                && first.sizeZ() == second.sizeZ();
    }

    static String describe(double[] voxel) {
        String x = Checks.brief(voxel[0]);
        return (isUniform(voxel) ? x : x + " x " + Checks.brief(voxel[1]) + " x " + Checks.brief(voxel[2])) + " Å";
    }

    static boolean isUniform(double[] voxel) {
        double finest = Math.min(voxel[0], Math.min(voxel[1], voxel[2]));
        return Arrays.stream(voxel).allMatch(length -> finest / length >= 1 - SAME_SIZE);
    }

    /** Keeps the frequencies that both grids have, with phases measured from the centre voxel. */
    private static LineMap fourier(int from, int to) {
        DoubleFFT_1D forward = new DoubleFFT_1D(from);
        DoubleFFT_1D inverse = new DoubleFFT_1D(to);
        double[] source = new double[2 * from];
        double[] target = new double[2 * to];
        int kept = Math.min(from, to);
        return new LineMap(to, (in, out) -> {
            Arrays.fill(source, 0);
            for (int i = 0; i < from; i++) {
                source[2 * wrap(i - from / 2, from)] = in[i];
            }
            forward.complexForward(source);
            Arrays.fill(target, 0);
            for (int k = -(kept / 2); k < kept - kept / 2; k++) {
                System.arraycopy(source, 2 * wrap(k, from), target, 2 * wrap(k, to), 2);
            }
            inverse.complexInverse(target, false);
            for (int i = 0; i < to; i++) {
                out[i] = target[2 * wrap(i - to / 2, to)] / from;
            }
        });
    }

    private static int wrap(int index, int period) {
        return index < 0 ? index + period : index;
    }

    /** Crops or pads with zeros, about the centre voxel. */
    private static LineMap padding(int from, int to) {
        int kept = Math.min(from, to);
        return new LineMap(to, (in, out) -> System.arraycopy(in, from / 2 - kept / 2, out, to / 2 - kept / 2, kept));
    }

    /** Samples the Fourier interpolant every {@code step} old voxels, with zeros outside the old box. */
    private static LineMap interpolation(int from, int to, double step) {
        double[][] weights = new double[to][0];
        int oldCentre = from / 2;
        int newCentre = to / 2;
        for (int i = 0; i < to; i++) {
            double position = (i - newCentre) * step + oldCentre;
            if (position >= -0.5 && position <= from - 0.5) {
                weights[i] = new double[from];
                Arrays.setAll(weights[i], j -> periodicSinc(position - j, from));
            }
        }
        return new LineMap(to, (in, out) -> {
            for (int i = 0; i < to; i++) {
                double sum = 0;
                for (int j = 0; j < weights[i].length; j++) {
                    sum += weights[i][j] * in[j];
                }
                out[i] = sum;
            }
        });
    }

    private static double periodicSinc(double distance, int period) {
        if (Math.abs(distance) < 1e-9) {
            return 1;
        }
        double angle = Math.PI * distance / period;
        return Math.sin(Math.PI * distance) / (period * (period % 2 == 0 ? Math.tan(angle) : Math.sin(angle)));
    }
}
