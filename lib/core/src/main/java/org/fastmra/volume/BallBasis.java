package org.fastmra.volume;

import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.volume.internal.RadialFunctions;
import org.fastmra.volume.internal.Spectrum;
import org.fastmra.volume.internal.Voxels;

/**
 * The spherical-Bessel basis on a cube's inscribed ball, of radius N/2 about voxel ⌊N/2⌋. Its functions are real
 * spherical harmonics of degree 0 to L inclusive, each times R radial functions that vanish on the ball's surface. It
 * is orthonormal in voxel measure: a signal's energy is the sum of its squared voxels, below the Nyquist limit.
 * Immutable.
 */
public final class BallBasis {
    private final int size;
    private final int radialCount;
    private final RadialFunctions[] radial;

    /** One voxel that carries the voxel size, origin and name, so that the basis keeps no map alive. */
    private final Volume geometry;

    private BallBasis(int size, int bandlimit, int radialCount, Volume geometry) {
        Voxels.count(size, size, size);
        Checks.inRange("The bandlimit", bandlimit, 0, Checks.MAX_BANDLIMIT);
        this.size = size;
        this.radialCount = Checks.inRange("The number of radial functions", radialCount, 1, Checks.MAX_RADIAL);
        this.radial = new RadialFunctions[bandlimit + 1];
        this.geometry = geometry;
        Arrays.setAll(radial, degree -> new RadialFunctions(degree, radialCount));
    }

    /**
     * Returns the basis on a volume's grid, with its voxel size and origin. A volume that is not a cube of equal voxels
     * stands for its {@link Volume#toCube()}.
     *
     * @param bandlimit the highest degree L, from 0 to 64
     * @param radialCount the number R of radial functions, from 1 to 256
     */
    public static BallBasis of(Volume like, int bandlimit, int radialCount) {
        Volume cube = like.toCube();
        return new BallBasis(cube.size(), bandlimit, radialCount, cube.withValues(1, new float[1]));
    }

    /** Returns the basis on a cube of {@code size} voxels an axis, of unknown voxel size. */
    public static BallBasis of(int size, int bandlimit, int radialCount) {
        return new BallBasis(size, bandlimit, radialCount, Voxels.adopt(1, new float[1]));
    }

    /** Returns the number of voxels along each axis. */
    public int size() {
        return size;
    }

    /** Returns the highest degree. */
    public int bandlimit() {
        return radial.length - 1;
    }

    /** Returns the number of radial functions of each degree. */
    public int radialCount() {
        return radialCount;
    }

    /**
     * Projects a volume's Fourier interpolant on the basis. The integrals are exact, also for radial functions past the
     * grid's Nyquist limit.
     *
     * @throws IllegalArgumentException if the volume's size is not this basis's
     */
    public BallSignal expand(Volume volume) {
        Volume cube = volume.toCube();
        if (cube.size() != size) {
            throw new IllegalArgumentException(volume.name() + " has " + cube.size()
                    + " voxels an axis, but this basis is for " + size + "; call resize(" + size + ") first.");
        }
        // A plane wave is 4π Σ i^l j_l(kr) Y_lm(k) Y_lm(r), so each shell of wave vectors adds one outer product.
        Spectrum spectrum = Spectrum.of(cube);
        int[] parities = Octant.parities(bandlimit());
        double scale = 4 * Math.PI * Math.pow(size / 2.0, 1.5) / Math.pow(size, 3);
        double[][] coefficients = new double[parities.length][radialCount];
        int limit = size / 2;
        for (int squared = 0; squared <= 3 * limit * limit; squared++) {
            Checks.notInterrupted();
            List<Octant.Point> shell = Octant.shell(squared, limit);
            if (shell.isEmpty()) {
                continue;
            }
            double[] angular = sumOverShell(spectrum, shell, parities);
            for (int l = 0; l < radial.length; l++) {
                double[] overlaps = radial[l].transform(Math.sqrt(squared));
                for (int row = l * l; row < (l + 1) * (l + 1); row++) {
                    // i^l, times -i for each sine.
                    double weight = (l - Integer.bitCount(parities[row])) % 4 == 0 ? scale : -scale;
                    addScaled(coefficients[row], weight * angular[row], overlaps);
                }
            }
        }
        return BallSignal.of(coefficients);
    }

    private double[] sumOverShell(Spectrum spectrum, List<Octant.Point> shell, int[] parities) {
        double[] sums = new double[parities.length];
        double[] harmonics = new double[parities.length];
        double[] byParity = new double[8];
        for (Octant.Point k : shell) {
            int images = spectrum.multiplicity(k.x(), k.y(), k.z());
            Arrays.setAll(byParity, parity -> images * spectrum.get(k.x(), k.y(), k.z(), parity));
            k.harmonics(bandlimit(), harmonics);
            for (int row = 0; row < sums.length; row++) {
                sums[row] += harmonics[row] * byParity[parities[row]];
            }
        }
        return sums;
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /**
     * Evaluates a signal at the voxels; those outside the ball are zero. The result has this basis's voxel size and
     * origin.
     *
     * @throws IllegalArgumentException if the signal's bandlimit or radial count is not this basis's
     */
    public Volume synthesize(BallSignal signal) {
        if (signal.bandlimit() != bandlimit() || signal.radialCount() != radialCount) {
            throw new IllegalArgumentException("The signal has bandlimit " + signal.bandlimit() + " and "
                    + signal.radialCount() + " radial functions, but this basis has " + bandlimit() + " and "
                    + radialCount + "; make a basis with the signal's.");
        }
        Checks.fitsHeap("A cube of " + size + " voxels an axis", (long) Float.BYTES * size * size * size);
        double[][] coefficients = signal.coefficients();
        int[] parities = Octant.parities(bandlimit());
        float[] values = new float[size * size * size];
        double[] harmonics = new double[parities.length];
        double[] byParity = new double[8];
        for (int squared = 0; 4 * squared < size * size; squared++) {
            Checks.notInterrupted();
            double[] profile = profile(coefficients, Math.sqrt(squared));
            for (Octant.Point point : Octant.shell(squared, size / 2)) {
                point.harmonics(bandlimit(), harmonics);
                Arrays.fill(byParity, 0);
                for (int row = 0; row < profile.length; row++) {
                    byParity[parities[row]] += profile[row] * harmonics[row];
                }
                setMirrorImages(values, point, byParity);
            }
        }
        return geometry.withValues(size, values);
    }

    /** Returns the harmonic coefficients of the signal on the sphere of this radius in voxels. */
    private double[] profile(double[][] coefficients, double radius) {
        double[] profile = new double[coefficients.length];
        double scale = Math.pow(size / 2.0, -1.5);
        for (int l = 0; l < radial.length; l++) {
            double[] functions = radial[l].at(2 * radius / size);
            for (int row = l * l; row < (l + 1) * (l + 1); row++) {
                for (int q = 0; q < radialCount; q++) {
                    profile[row] += coefficients[row][q] * functions[q];
                }
                profile[row] *= scale;
            }
        }
        return profile;
    }

    private void setMirrorImages(float[] values, Octant.Point point, double[] byParity) {
        for (int flips = 0; flips < 8; flips++) {
            double value = 0;
            for (int parity = 0; parity < 8; parity++) {
                value += Integer.bitCount(flips & parity) % 2 == 0 ? byParity[parity] : -byParity[parity];
            }
            int x = size / 2 + ((flips & 1) == 0 ? point.x() : -point.x());
            int y = size / 2 + ((flips & 2) == 0 ? point.y() : -point.y());
            int z = size / 2 + ((flips & 4) == 0 ? point.z() : -point.z());
            values[(z * size + y) * size + x] = (float) value;
        }
    }

    @Override
    public String toString() {
        return "Ball basis of bandlimit " + bandlimit() + " with " + radialCount + " radial functions, on "
                + Voxels.describe(size, size, size) + " voxels";
    }
}
