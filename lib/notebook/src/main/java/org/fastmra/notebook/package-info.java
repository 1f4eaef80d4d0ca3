/**
 * Figures, tables, comparisons, sweeps and the result cache; start at {@link org.fastmra.notebook.Notebook}, which
 * every front end imports statically.
 *
 * <p>Tables are Tablesaw's. One is shown with three digits and at most 30 columns; over 60 rows, only the first and
 * last 10 are. Hipparchus is on the class path for algebra on matrices. A path may be a {@code Path} or a
 * {@code String}.
 *
 * <p>A volume draws itself as three central slices and a surface, an average as its report, and an FSC with its
 * thresholds. Each method keeps its colour and marker in every figure, from a palette that is safe for colour
 * blindness. A {@link org.fastmra.notebook.SurfaceView} turns by the mouse or the arrow keys, and zooms by + and −. It
 * shows at most 64³ voxels with 256 levels, which adds up to 0.5 MB to a notebook; crop a larger map to see its detail.
 * In plain JShell, values print as text and {@code save} still works.
 *
 * <h2>Comparing maps</h2>
 *
 * <p>The search for a rotation and a shift runs on at most 32³ voxels. It starts from the centroids of the positive
 * density and from the centres, and alternates the two. A map that holds only a part of the other can defeat it.
 *
 * <h2>Stand-ins for the paper's maps</h2>
 *
 * <p>{@code molecule} takes the first that exists, and its name says which: the deposited map; a "low-passed copy",
 * which is a file in {@code FASTMRA_MAPS} with the accession and "lowpass" in its name; an "unverified copy", with the
 * accession alone; another map from there, in alphabetical order, as a "stand-in"; or a phantom.
 *
 * <h2>The result cache</h2>
 *
 * <p>A cached fit is read back if all of these are unchanged: the method's fields, its starting estimate included; the
 * observations and their stated σ; the kind of engine; and the compiled code of the mathematics. A result from other
 * code, or a damaged one, is computed again with a notice.
 *
 * <p>Your own estimator is never cached, since an edit to it could not be noticed. Nor is a library method that starts
 * from it; pass {@code mine.fit(data)} to {@code from}, and the rest is cached. Passing an estimate, and not a cached
 * estimator, also counts the start's time in EM's.
 *
 * <p>Entries are files of about 40 kB in {@code results} under the cache folder, with a checksum. Their format is
 * version 2, which holds the symmetry; version 1 is read too. Nothing is evicted.
 */
package org.fastmra.notebook;
