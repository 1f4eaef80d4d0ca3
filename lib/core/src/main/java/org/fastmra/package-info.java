/**
 * Multi-reference alignment: recovering a signal from many noisy copies, each turned by an unknown rotation.
 *
 * <p>Start at {@link org.fastmra.so2.So2} for signals on the circle, {@link org.fastmra.so3.So3} for molecules, or
 * {@link org.fastmra.tomo.Particles} for cryo-EM data. This package holds what all of them share:
 * {@link org.fastmra.Feedback}, where progress and warnings go, and {@link org.fastmra.FastmraException}.
 *
 * <p>Values are immutable, and arrays are copied in and out. Angles are in radians, and lengths in Å or, where no voxel
 * size is known, in voxels. What is public outside a package named {@code internal} keeps working in later releases.
 */
package org.fastmra;
