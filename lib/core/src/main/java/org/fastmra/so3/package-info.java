/**
 * Multi-reference alignment of molecules over SO(3); start at {@link org.fastmra.so3.So3}.
 *
 * <p>The likelihood methods use μ, each observation's posterior mean of the Wigner matrices. On a product grid of N
 * steps per side a pass costs O(n (RL³ + NL³ + N³L)), and on M random rotations O(n (R + M) L³). Grids are even in α
 * and γ, and Gauss–Legendre in cos β. The posteriors that {@code So3.posteriors} gives are on a finer grid than the
 * estimators use; for a mean, name a grid to save time. Those of subtomograms leave out the missing wedge, with a
 * warning.
 *
 * <h2>Passes</h2>
 *
 * <ul>
 *   <li>A march makes L, the first few for both hands, and L − 1 more for each sweep. The single pass makes three. A
 *       march accepts R &lt; 2L + 1 with a notice.
 *   <li>EM makes one per iteration. Its log-likelihood counts ‖Y‖², so the paper's relative gain of 1e-4 is 0.26 nat
 *       per observation at L = 12 and R = 30, and EM stops early at low SNR.
 *   <li>{@code auto} searches on small batches, and then usually makes 1¼ to 3 passes over all the data.
 *   <li>The bispectrum makes three at L = 12, and more above. Its main pass takes O(L⁷) operations per observation for
 *       bands of full rank, and far fewer where few radial directions stand out of the noise. It is exact to rounding
 *       on noise-free data from a generic signal. It sets what the triples leave open to zero, and warns if degree 1
 *       has rank 2 or less.
 * </ul>
 *
 * <h2>Work that is left out</h2>
 *
 * <ul>
 *   <li>A fit drops the hand that trails by 50 nats in all, once it also trails by 0.5% of ‖F‖²/σ² per observation or
 *       the scored bands hold half of the energy. In a near tie, the hand that would have won may be lost.
 *   <li>From 16,384 observations on, a march takes the top band's part of its log-likelihood from a sample. That
 *       changes the figure by a few hundredths of a nat, and not the estimate. {@code start} and {@code next} take
 *       neither of these two shortcuts.
 *   <li>In a stage of 20,000 observations or more, {@code auto} tapers its grid, and may end after reading a quarter of
 *       them. Together these add about 1% to the error.
 *   <li>A sharp posterior on random rotations leaves out weights below 1e-6 of the largest.
 * </ul>
 *
 * <h2>The noise level</h2>
 *
 * <p>σ is measured from the variance of degree 0, which no rotation changes. A stated σ is always used, with a warning
 * if it is off by over 3% and five standard errors.
 *
 * <h2>Half sets</h2>
 *
 * <p>The halves are the first and the second half of the observations. The second half's estimate gets four decoys, in
 * which each band above degree 0 is multiplied by a random orthogonal matrix. Something is found only if both of these
 * hold:
 *
 * <ul>
 *   <li>Above degree 0 the halves correlate by over 0.9; or else by six standard deviations and by 1.5 times as much as
 *       the decoys do, in Fisher's z.
 *   <li>The first half's estimate makes the second's observations e²⁰ times likelier than its spherical average does.
 * </ul>
 *
 * <p>If nothing is found, the commands and {@code Subtomograms} impose no symmetry on the estimate from all the data.
 */
package org.fastmra.so3;
