/**
 * Multi-reference alignment over SO(n), for n from 2 to 6; start at {@link org.fastmra.son.SoN}.
 *
 * <p>It runs SO(3)'s fast MLE, EM and oracle on functions on R shells of the sphere. Band l is the harmonic polynomials
 * of degree l, in the order that {@link org.fastmra.son.SphereSignal} gives, and the two hands are the signs of det Q₁.
 * An NPY file of observations has the shape (count, rows, R).
 *
 * <p>The quadrature is random rotations, whose table takes 14 bytes for each rotation and matrix entry. A size that
 * does not fit the heap is refused with what it would need. Above three dimensions a coarse quadrature can make the
 * wrong hand the likelier, so the sign of the mean of det(Y₁F₁ᵀ) decides if it is three standard errors from zero.
 */
package org.fastmra.son;
