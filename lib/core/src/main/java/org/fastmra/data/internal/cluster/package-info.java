/**
 * Finds the optional Spark engine, which is in {@code lib/spark}.
 *
 * <p>That engine broadcasts a pass with a seed or a file's path, and each task reads or makes a run of chunks. Tasks
 * are sized from the last pass to take about a second. Their sums are added in one fixed binary tree, which executors
 * merge 64 tasks at a time. Threads add chunks one after another, so the two differ in the last bits; tests hold them
 * to 1e-6. A pass of four chunks or fewer runs on the driver. An interrupt cancels the job within a chunk, and leaves
 * the engine usable.
 *
 * <p>Expanded subtomograms are broadcast once per round of the search for shifts, in blocks of 16 MB, and released when
 * the round ends. A pass then carries up to 24 bytes per particle. Tasks are not tied to executors, so each may come to
 * hold every block. Projections are broadcast once, at 5 kB each. A checkpoint knows particles by their expanded
 * values, so on a driver with another vector width the fit starts afresh.
 */
package org.fastmra.data.internal.cluster;
