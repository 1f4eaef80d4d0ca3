package org.fastmra.particles.internal;

import java.util.Arrays;

/** A vector (x, y, z) as files give it: partly in Å and partly in voxels, since the pixel size may be stated later. */
public record Offset(double[] angstroms, double[] voxels) {
    static final Offset ZERO = new Offset(new double[3], new double[3]);

    boolean needsPixelSize() {
        return Arrays.stream(angstroms).anyMatch(length -> length != 0);
    }

    public double[] inVoxels(double pixelSize) {
        double[] sum = new double[3];
        Arrays.setAll(sum, axis -> angstroms[axis] / pixelSize + voxels[axis]);
        return sum;
    }
}
