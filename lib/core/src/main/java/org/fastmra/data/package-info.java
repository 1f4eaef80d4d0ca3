/**
 * Observations, estimators, estimates and engines, for any group. The library alone implements these interfaces, which
 * may gain methods; {@link org.fastmra.data.Estimator#of} makes an estimator of your own function.
 *
 * <p>Observations are a replayable stream. Simulated ones are made again from their seed, and an NPY file is read in
 * place. Arrays, lists, tables and CSV files are copied into the heap, at four bytes per number. All of them serve
 * every estimator, engine and checkpoint.
 *
 * <h2>Which σ</h2>
 *
 * <p>The noise is measured unless it is stated. Over SO(2), a coefficient's σ is that of a sample over √N. Over SO(3) a
 * sample is a voxel, and the two are equal. {@code withSigma} and {@code sigma} are in the form in which the numbers
 * were given. A simulation gives coefficients, up to the signal's bandlimit. Rotations from your own distribution are
 * drawn at once and held, at four bytes per angle; the oracle knows them, and other estimators take them to be uniform.
 *
 * <h2>Classes</h2>
 *
 * <p>One signal is fitted first, and then a class is split until there are enough. The classes are found among the
 * first 16,384 observations over SO(3), or 131,072 over SO(2), and refined on all. A σ that is not stated is measured
 * within the classes. No observation is junk.
 *
 * <h2>Precision</h2>
 *
 * <p>Kernels work in single precision, and sums over chunks in double, in a fixed order. The number of threads changes
 * no bit of a result. Machines with different vector widths can differ by rounding. Your own statistics and estimators
 * run in this process only, and stop at an interrupt.
 */
package org.fastmra.data;
