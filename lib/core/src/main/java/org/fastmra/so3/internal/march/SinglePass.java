package org.fastmra.so3.internal.march;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/** The paper's single-pass variant, carried over to SO(3): every band from the posterior of degree 1 alone. */
final class SinglePass extends FastMle {
    SinglePass(Moments moments, Integrals integrals) {
        super(moments, integrals);
    }

    @Override
    List<Hand> march() {
        List<Hand> hands = integrals.hands(initialise());
        if (moments.bandlimit() < 2) {
            return hands;
        }
        List<Expectation> found = expect(hands, new Degrees(1, 2, moments.bandlimit()));
        return IntStream.range(0, hands.size())
                .mapToObj(i -> hands.get(i)
                        .next(
                                Bands.of(
                                        moments.bandlimit(),
                                        l -> l < 2 ? hands.get(i).bands().band(l) : band(found.get(i), l)),
                                found.get(i)))
                .toList();
    }
}
