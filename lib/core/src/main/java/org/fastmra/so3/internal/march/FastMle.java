package org.fastmra.so3.internal.march;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.linalg.internal.Polar;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * Algorithm 2 of the paper, the fast approximate MLE over SO(3), with its lines and equations by number. Harmonics are
 * real here, so each unitary Q_l is orthogonal and each adjoint a transpose. The two hands of the remark on O(3) march
 * side by side, so that they share each reading of the data, until one has lost. The same lines serve SO(n).
 */
class FastMle {
    /** Eigenvalues below this share of the largest are the rounding of single precision. */
    static final double RANK_TOLERANCE = 1e-7;

    final Moments moments;
    final Integrals integrals;

    /** Line 2 is in the moments: M_l by (23), and from it F̃_l and Σ_l by (24). */
    FastMle(Moments moments, Integrals integrals) {
        this.moments = moments;
        this.integrals = integrals;
    }

    /** Lines 1 to 14: returns the marched signal of each hand that may be the likelier. */
    List<Hand> march() {
        List<Hand> hands = integrals.hands(initialise());
        for (int l = 2; l <= moments.bandlimit(); l++) { // Line 6
            hands = Hand.inTheRunning(update(hands, l), l - 1, moments);
        }
        return hands; // Line 14
    }

    /** Lines 1 to 5. Bands that are left out are those with Q_l = 0. */
    final Bands initialise() {
        // Line 1, (21). It is Q_0 F̃_0 too, and less noisy than (27) would make it.
        Bands f = moments.sphere().resized(0);
        // Lines 4 and 5, (28): Q_1 = I fixes the orientation. The other hand has det Q_1 = −1.
        return moments.bandlimit() == 0
                ? f
                : f.with(1, moments.factor(1).rows(0, moments.group().orders(1)));
    }

    /** Lines 7 to 12: estimates band l of each signal from all its other bands. */
    final List<Hand> update(List<Hand> hands, int l) {
        Matrix zero = Matrix.zeros(moments.group().orders(l), moments.radial());
        List<Hand> others = hands.stream()
                .map(hand ->
                        l <= hand.bands().bandlimit() ? Hand.of(hand.bands().with(l, zero)) : hand)
                .toList();
        // Lines 7 to 9, (33) and (34): one pass finds s_j[0] and s_j[l], and keeps the mean of (s_j[l] / s_j[0])ᵀ Y_j.
        List<Expectation> found =
                expect(others, new Degrees(others.get(0).bands().bandlimit(), l, l));
        return IntStream.range(0, others.size())
                .mapToObj(i -> others.get(i).next(others.get(i).bands().with(l, band(found.get(i), l)), found.get(i)))
                .toList();
    }

    List<Expectation> expect(List<Hand> hands, Degrees degrees) {
        return integrals.expect(hands, degrees, false);
    }

    /** Lines 10 to 12. */
    Matrix band(Expectation found, int l) {
        Matrix fTilde = moments.factor(l);
        Matrix a = fTilde.timesTransposed(found.aligned().band(l)); // (36)
        Matrix aBar = a.scaledRows(pseudoInverse(moments.eigenvalues(l))); // Line 10, (37): Σ† A
        Matrix q = Polar.factor(aBar.transposed()); // Lines 11 and 12, (39): V Uᵀ, for Ā = U S Vᵀ
        return q.times(fTilde); // Line 12, (40)
    }

    private static double[] pseudoInverse(double[] sigma) {
        return Arrays.stream(sigma)
                .map(value -> value > RANK_TOLERANCE * sigma[0] ? 1 / value : 0)
                .toArray();
    }
}
