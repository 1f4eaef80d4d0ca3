package org.fastmra.metrics;

import java.util.Arrays;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Spectrum;

/**
 * The Fourier shell correlation of two aligned volumes. A wave vector belongs to the shell of its rounded length, as in
 * RELION. Lengths are in Å if either volume has a voxel size, and otherwise in voxels. Immutable.
 */
public final class Fsc {
    /** Voxel sizes further apart than this ratio are not rounding in a header. */
    private static final double SAME_SIZE = 1e-3;

    private final double[] values;
    private final double boxLength;
    private final boolean hasVoxelSize;
    private final boolean lessChance;

    private Fsc(double[] values, double boxLength, boolean hasVoxelSize, boolean lessChance) {
        this.values = values;
        this.boxLength = boxLength;
        this.hasVoxelSize = hasVoxelSize;
        this.lessChance = lessChance;
    }

    /**
     * Correlates two volumes as they lie; it does not align them.
     *
     * @throws IllegalArgumentException if their sizes or voxel sizes differ
     */
    public static Fsc of(Volume first, Volume second) {
        Volume a = first.toCube();
        Volume b = second.toCube();
        int size = a.size();
        if (b.size() != size) {
            throw new IllegalArgumentException("Cannot correlate volumes of " + size + " and " + b.size()
                    + " voxels an axis; resize one to the other's size.");
        }
        Checks.atLeast("The size of volumes to correlate", size, 2);
        double voxel = (a.hasVoxelSize() ? a : b).voxelSize()[0];
        if (b.hasVoxelSize() && Math.abs(b.voxelSize()[0] / voxel - 1) > SAME_SIZE) {
            throw new IllegalArgumentException("Cannot correlate volumes with voxels of " + Checks.brief(voxel)
                    + " and " + Checks.brief(b.voxelSize()[0]) + " Å; correct one with withVoxelSize.");
        }
        double[] values = correlate(Spectrum.of(a), Spectrum.of(b), size / 2);
        return new Fsc(values, size * voxel, a.hasVoxelSize() || b.hasVoxelSize(), false);
    }

    private static double[] correlate(Spectrum a, Spectrum b, int shells) {
        double[] cross = new double[2 * shells + 1];
        double[] powerA = new double[cross.length];
        double[] powerB = new double[cross.length];
        for (int kz = 0; kz <= shells; kz++) {
            Checks.notInterrupted();
            for (int ky = 0; ky <= shells; ky++) {
                for (int kx = 0; kx <= shells; kx++) {
                    int shell = (int) Math.round(Math.sqrt(kx * kx + ky * ky + kz * kz));
                    int images = a.multiplicity(kx, ky, kz);
                    for (int parity = 0; parity < 8; parity++) {
                        double u = a.get(kx, ky, kz, parity);
                        double v = b.get(kx, ky, kz, parity);
                        cross[shell] += images * u * v;
                        powerA[shell] += images * u * u;
                        powerB[shell] += images * v * v;
                    }
                }
            }
        }
        double[] values = new double[shells];
        for (int shell = 1; shell <= shells; shell++) {
            double norm = Math.sqrt(powerA[shell] * powerB[shell]);
            values[shell - 1] = norm == 0 ? 0 : cross[shell] / norm;
        }
        return values;
    }

    /** Returns the correlation in shells 1 to N/2. It is 0 where a volume has no power. */
    public double[] values() {
        return values.clone();
    }

    /**
     * Returns by how much each shell exceeds what chance gives it, and 0 where it does not. Half sets in which nothing
     * was found report this, since their plain FSC can be high and would pass for a finding.
     */
    public Fsc lessChance(double[] chance) {
        Checks.inRange("The number of shells", chance.length, values.length, values.length);
        double[] excess = new double[values.length];
        Arrays.setAll(excess, shell -> Math.max(0, values[shell] - chance[shell]));
        return new Fsc(excess, boxLength, hasVoxelSize, true);
    }

    /** Returns whether this came from {@link #lessChance}, so that no resolution is to be read from it. */
    public boolean isLessChance() {
        return lessChance;
    }

    /** Returns the spatial frequency of shells 1 to N/2, in 1/Å or 1/voxel. */
    public double[] frequencies() {
        double[] frequencies = new double[values.length];
        Arrays.setAll(frequencies, index -> (index + 1) / boxLength);
        return frequencies;
    }

    /** Returns whether lengths are in Å, not in voxels. */
    public boolean hasVoxelSize() {
        return hasVoxelSize;
    }

    /**
     * Returns the wavelength at which the curve first falls below {@code threshold}, interpolated between shells. A
     * curve that starts below it gives the length of the box, and one that never does gives that of the last shell.
     *
     * @param threshold between 0 and 1: by custom 0.5 against a reference, and 0.143 between half maps
     */
    public double resolution(double threshold) {
        int passed = shellsAbove(threshold);
        if (passed == 0 || passed == values.length) {
            return boxLength / Math.max(passed, 1);
        }
        double above = values[passed - 1];
        return boxLength / (passed + (above - threshold) / (above - values[passed]));
    }

    /** Returns whether the curve never falls below {@code threshold}, so that the grid limits the resolution. */
    public boolean isLimitedByNyquist(double threshold) {
        return shellsAbove(threshold) == values.length;
    }

    private int shellsAbove(double threshold) {
        if (!(threshold > 0 && threshold < 1)) {
            throw new IllegalArgumentException("The FSC threshold is " + Checks.brief(threshold)
                    + "; use a value between 0 and 1, such as 0.5 or 0.143.");
        }
        int passed = 0;
        while (passed < values.length && values[passed] >= threshold) {
            passed++;
        }
        return passed;
    }

    @Override
    public String toString() {
        return "FSC of " + values.length + " shells"
                + (lessChance
                        ? ", less that of chance: nothing was found"
                        : ": " + describe(0.5) + ", " + describe(0.143));
    }

    private String describe(double threshold) {
        return Checks.brief(resolution(threshold)) + (hasVoxelSize ? " Å" : " voxels") + " at " + threshold
                + (isLimitedByNyquist(threshold) ? " (limited by Nyquist)" : "");
    }
}
