/**
 * Rotations of space, and signals in the ball as bands of spherical harmonics.
 *
 * <p>Harmonics are real and orthonormal, with no Condon–Shortley sign, so degree 1 is proportional to (y, z, x). Degree
 * l and order m are in row l² + l + m, and each column is a radial function. Rotations are active, with ZYZ Euler
 * angles in radians: turning f by g gives u ↦ f(g⁻¹u). {@link org.fastmra.volume.BallBasis} takes volumes to signals
 * and back.
 */
package org.fastmra.harmonics;
