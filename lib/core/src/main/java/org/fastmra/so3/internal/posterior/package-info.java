/**
 * The posterior over rotations, and its quadratures.
 *
 * <ul>
 *   <li>{@code ProductGrid} is the default: a sum over degrees for each β, then a Fourier series along γ and one along
 *       α.
 *   <li>{@code RandomRotations} makes one dense product each way. A march keeps its running scores in a
 *       {@code StateCache}.
 *   <li>{@code LocalSearch} serves poses, and posteriors whose curvature H is over 2,000. It climbs up to eight peaks
 *       of a coarse grid, and takes each as a Gaussian.
 * </ul>
 *
 * <p>A peak has the variance 1/H about each axis, and {@code Quadratures} chooses the N steps around a circle from
 * that. A march integrates a broad posterior, with at least 2l + 1 steps. It only locates a sharp one, with at least 16
 * and 4l/3 steps, which grow with √H up to 64. EM, the likelihood and the last stage of {@code auto} take at least 2L +
 * 1. Their steps are 3.5 standard deviations up to 50,000 observations, and fall to 2.5 at a million.
 */
package org.fastmra.so3.internal.posterior;
