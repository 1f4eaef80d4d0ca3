/**
 * Multi-reference alignment on the circle; start at {@link org.fastmra.so2.So2}.
 *
 * <p>The likelihood methods use the posterior of the angle θ on an even grid, through its moments w_k = E exp(ikθ). A
 * pass on N angles costs O(nLN). A number of angles that is given is the most that are used: fewer are taken where they
 * give the same posterior up to rounding, about 100 at σ = 2. Marches warn of each frequency whose power is lost in the
 * noise.
 *
 * <h2>Passes after the moments</h2>
 *
 * <ul>
 *   <li>The fast MLE and the regression make L − 1, and L more for each sweep. The single pass makes one.
 *   <li>The bispectrum makes one, of O(nL²), with no grid. It is exact without noise.
 *   <li>EM makes from a few at σ = 0.1 to thousands at σ = 10.
 *   <li>{@code auto} makes about 5 to 15 for each of up to five starts, on about 50 angles at σ = 10 and 800 at σ =
 *       0.1. It needs no particular frequency to be present. Its log-likelihood is that of the peak, before shrinking.
 * </ul>
 *
 * <h2>The fast MLE or the regression</h2>
 *
 * <p>The second moment gives an empty frequency a false magnitude that falls only as n^(−1/4), and the regression
 * removes most of it. But in heavy noise the second moment gives a strong frequency's magnitude better. Frequency 1
 * always takes the fast MLE's step, since in a sweep a regression could erase it. These are geometric means of the MSE
 * over seeds 1 to 12, for n = 10,000 and 128 angles. The decaying signal is {@code randomSignal(10, seed)} with f_k
 * scaled by 3 exp(−k²/10).
 *
 * <pre>
 * signal                  method       σ = 0.3   σ = 1    σ = 4
 * randomSignal(5, seed)   fastMle      4.1e-6    7.1e-5   0.013
 *                         regression   4.7e-6    1.2e-4   0.075
 * decaying                fastMle      2.8e-5    4.9e-4   0.012
 *                         regression   2.6e-6    3.6e-5   0.0047
 * </pre>
 *
 * <h2>The noise level</h2>
 *
 * <p>σ is pooled from the variance of frequency 0, the width of each strong frequency's ring, and a run of six or more
 * empty frequencies at the top. Frequency 0 is left out if each row's mean was subtracted, or if varying offsets swell
 * it. If nothing shows σ, it is taken from the weakest frequency, with a warning. A stated σ is always used, with a
 * warning if it is off by over 2% and five standard errors.
 *
 * <h2>Real samples</h2>
 *
 * <p>A row of N samples is transformed to the frequencies up to ⌊N/2⌋; those above 64 are dropped, with a warning. For
 * even N, the Nyquist term takes no part in alignment. One more pass regresses it on the posterior of the others, and
 * the estimate is then turned by at most half a sample to make it real.
 */
package org.fastmra.so2;
