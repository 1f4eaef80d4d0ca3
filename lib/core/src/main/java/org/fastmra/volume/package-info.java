/**
 * Densities on a grid of voxels, their expansion in the ball, and made-up molecules.
 *
 * <p>Voxels are stored [z, y, x], with x fastest. The centre is voxel ⌊N/2⌋, and the origin is the position of voxel
 * (0, 0, 0). Lengths are in Å, or in voxels if the voxel size is unknown. Rotation is by cubic interpolation on a finer
 * grid; shifting and resizing are by Fourier interpolation. Arithmetic refuses grids that differ.
 *
 * <p>The radial functions of degree l are j_l(ν r) / |j_(l+1)(ν)|, for the zeros ν of the spherical Bessel function
 * j_l, on the ball of radius N/2. They are scaled to be orthonormal in voxel measure, so the scale of a signal's
 * coefficients depends on N.
 */
package org.fastmra.volume;
