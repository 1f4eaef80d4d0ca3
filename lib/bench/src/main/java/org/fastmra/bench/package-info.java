/**
 * The benchmarks, which {@link org.fastmra.bench.Bench} lists. Each prints its floors beside its values.
 *
 * <p>The sides of a race run in turn on the same file, and the same code measures their errors. fastmra's side goes
 * through the launcher. NumPy runs with {@code OPENBLAS_CORETYPE} and {@code OPENBLAS_L2_SIZE} unset, since they can
 * hold OpenBLAS to slower kernels. It cannot hold a million observations, so its time for those is ten times that for
 * 100,000. An EM iteration is the mean of three from NumPy's fast MLE.
 *
 * <ul>
 *   <li>Subtomograms: the error is over degrees 1 to 12 and 12 radial functions, after the best rotation, shift and
 *       scale. {@code relion_refine} starts from the true map, and Debian's build has no acceleration, so that ratio
 *       flatters fastmra. On a symmetric map, the share of tilt stacks posed within 15° is too low.
 *   <li>Projections: each time is that of a whole process. The seeds are the estimator's, and the images stay the same.
 *       Views are uniform, and defoci are 1.5 to 3.5 µm. A phantom's box is three quarters of the image; a given map
 *       keeps its size in Å, in a box of 336 Å. Without RELION its row is left out. The baseline uses 6,000 rotations
 *       and 21 shifts, and needs mrcfile and starfile.
 *   <li>{@code ModelScore} searches on the maps as they are and with its shells whitened, and the higher score counts.
 *       Run as a main class, it takes the truth and the model.
 * </ul>
 */
package org.fastmra.bench;
