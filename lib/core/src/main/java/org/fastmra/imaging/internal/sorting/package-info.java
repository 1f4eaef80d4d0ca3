/**
 * Finds the shifts, the junk and the classes of subtomograms. {@code Sorter} runs these steps:
 *
 * <ul>
 *   <li>{@code Centring} matches each particle with the spherical average of all, three times over. {@code auto} then
 *       searches among those that resemble it, with no model of the wedge until it reaches the full bandlimit.
 *   <li>{@code Rounds} alternates rotations and shifts, until the median shift moves by under 0.2 voxel, or for eight
 *       rounds. A shift is searched for at every whole voxel, and then by Newton's method.
 *   <li>{@code Rescue} gives doubtful particles other starts, and {@code Relaxation} the poses of the three nearest
 *       symmetries.
 *   <li>{@code Classing} adds classes. Each keeps at least a twentieth of an even share.
 *   <li>{@code Finishing} settles each class's centre, symmetry and views. The earlier steps go up to degree 16;
 *       {@code auto} fits higher degrees only if those from 13 on hold 2% of the energy.
 * </ul>
 *
 * <p>Symmetry is tested about the centroid, at the shifts that the symmetric map gives. A free map is marked down by 4%
 * of its gain, and a group of order k by 4% / √k, for the neighbours and the error in the wedge that they absorb. A
 * given group is placed where the free map comes nearest to having it.
 */
package org.fastmra.imaging.internal.sorting;
