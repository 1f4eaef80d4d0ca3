/**
 * First models and reconstructions from cryo-EM particles, and a simulator of them. Start at
 * {@link org.fastmra.tomo.Subtomograms} or {@link org.fastmra.tomo.Projections}.
 *
 * <p>Angles, origins, the CTF and the axes of symmetry follow RELION. Lengths are in Å, or in voxels if there is no
 * pixel size. Classes count from 1, largest first; with K classes, junk is class K + 1. The manual gives the file
 * layouts, the method and the limits; these are the finer rules.
 *
 * <h2>Reading particles</h2>
 *
 * <ul>
 *   <li>The files decide whether they hold volumes or images. {@code rlnTomoSubTomosAre2DStacks},
 *       {@code rlnImageDimensionality} and {@code rlnImageSize} do not. Pseudo-subtomograms are told by
 *       {@code rlnCtfDataAreCtfPremultiplied} or by their CTF volumes' layout. Premultiplied particles are not
 *       multiplied again. Backslashes in paths count as slashes.
 *   <li>In a folder, these are left out with a notice: names with {@code _ctf}, {@code _weights} or {@code _wedge};
 *       masks, averages and half maps; names outside the numbered series; and copies such as {@code 7.em} beside
 *       {@code 7.mrc}. Several series are all used. To choose exactly, list the files in a STAR file.
 *   <li>A particle is also skipped if its CTF volume is blank or not finite. An index beyond the end of its stack is
 *       refused.
 *   <li>The optics table's pixel size is passed over if {@code rlnImageSize} and the header show that the files were
 *       binned since. Unless a size is stated, all subtomograms must share one. Images of other sizes are cropped or
 *       padded to the first one's width in Å; a stated size is the first image's, and the others keep their
 *       proportions.
 *   <li>A repeat joins its first copy's half set. It has the same values under any name, or lies within an eighth of a
 *       box in the same tomogram, after its shift.
 *   <li>The optimisation set beside {@code run_data.star} is {@code run_optimisation_set.star}. A cryoSPARC passthrough
 *       file must have every one of the table's uids.
 * </ul>
 *
 * <h2>References</h2>
 *
 * <p>A reference is resampled to the particles' scale, and cropped or padded about its centre. One that is over four
 * times wider or narrower than their box is refused, as a voxel size must be wrong. With no voxel size on either side,
 * it is taken to span the box. Its units, sign and background are fitted. The low-pass is a cosine edge, two shells
 * wide. With a reference and no given symmetry, even a symmetric map lies as the reference does.
 *
 * <h2>Warnings</h2>
 *
 * <ul>
 *   <li>Shifts: over 3% of a class's shifts are within a tenth of their limit.
 *   <li>Uncertain poses: the posteriors blur away half of the map's shape, or it gains under 18 nats per particle,
 *       where a search gains 12 in noise.
 *   <li>Missing views: over 2% of the directions have under 15% of the mean weight.
 *   <li>A given symmetry: it would remove over a tenth of the map's shape, beyond its noise.
 *   <li>A given tilt range: the power spectrum shows another.
 * </ul>
 *
 * <h2>Maps</h2>
 *
 * <p>An average is zero outside a ball 3 or 4 voxels wider than the molecule. Its half maps hold only the degrees up to
 * the bandlimit, so their FSC says nothing of finer detail at the rim. With nothing but junk, some of it is taken for
 * the molecule, and half sets report that nothing was found. A checkpoint holds the fit's passes and no particle; if
 * the particles have changed, the fit starts afresh.
 *
 * <p>A reconstruction adds each Fourier sample to its eight neighbours on a padded grid. Eight steps of conjugate
 * gradients then find the map, with 1% of each shell's mean weight as damping. It keeps the stored scale of images, as
 * {@code relion_reconstruct} does, whereas an average divides each by its deviation. Its halves have found something if
 * the shells above 0.143 together exceed no correlation by five standard deviations.
 *
 * <p>In simulated tilt stacks, each 100 particles have a tomogram with its own axis, and a fifth lack some high tilts.
 * Simulated projections refuse a tilt range.
 */
package org.fastmra.tomo;
