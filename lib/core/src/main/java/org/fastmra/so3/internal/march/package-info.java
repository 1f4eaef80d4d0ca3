/**
 * The paper's Algorithm 2 and its variants. {@code FastMle} follows it line for line.
 *
 * <p>These are the operations for one observation of CMG helicase at L = 12, R = 30 and SNR 1/50, counted from the
 * shapes of the products. Both hands march to degree 5, the grid is 16 × 8 × 16 from about degree 4, and a multiply-add
 * counts as two.
 *
 * <pre>
 * step                                                   MFLOP
 * the second moment                                      0.16
 * cross matrices, of all lower degrees in each pass      0.48
 * sums over degrees, forward and back                    0.35
 * Fourier series, forward and back                       0.63
 * mean μᵀY                                               0.17
 * the second hand's products, and the last likelihood    0.17
 * exponentials, peaks, butterflies and squares           0.73
 * </pre>
 *
 * <p>On two EPYC cores with a peak of 410 GFLOP/s, 100,000 observations would take 0.66 s, and reading their 120 kB
 * each 0.45 s. So the method's limit there is about 1.1 s. In a profile of the whole command, products take 21% of the
 * processor time, reading and transposing 24%, the JIT and the interpreter 23%, exponentials and butterflies 8%, and
 * Gram sums 5%.
 */
package org.fastmra.so3.internal.march;
