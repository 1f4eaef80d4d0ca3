package org.fastmra.particles.internal;

import java.util.Arrays;

/** A vector (x, y, z) as files give it: partly in Å and partly in voxels, since the pixel size may be stated later. */
public record Offset(double[] angstroms, double[] voxels) {
    static final Offset ZERO = new Offset(new double[3], new double[3]);

    boolean needsPixelSize() {
        return Arrays.stream(angstroms).anyMatch(length -> length != 0);
    }

    /** Returns the part that an image can show, given the size of its pixels in those of its set. */
    Offset inPlane(double zoom) {
        return new Offset(
                new double[] {angstroms[0], angstroms[1], 0}, new double[] {zoom * voxels[0], zoom * voxels[1], 0});
    }

    public double[] inVoxels(double pixelSize) {
        double[] sum = new double[3];
        Arrays.setAll(sum, axis -> angstroms[axis] / pixelSize + voxels[axis]);
        return sum;
    }
}
