package org.fastmra.imaging.internal.expansion;

import org.fastmra.imaging.internal.Shift;

/**
 * How one particle is to be read.
 *
 * @param index its place in the set
 * @param shift what centres the molecule, after the file's own shift; in working voxels, along the stored axes
 * @param scale the molecule's amplitude in it, over the usual one
 */
public record Placement(int index, Shift shift, double scale) {}
