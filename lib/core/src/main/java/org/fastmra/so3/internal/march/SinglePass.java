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
    List<Bands> march() {
        Bands first = initialise();
        List<Bands> hands = List.of(first, first.mirrored());
        if (moments.bandlimit() < 2) {
            return hands;
        }
        List<Expectation> found = expect(hands, new Degrees(1, 2, moments.bandlimit()));
        return IntStream.range(0, hands.size())
                .mapToObj(i ->
                        Bands.of(moments.bandlimit(), l -> l < 2 ? hands.get(i).band(l) : band(found.get(i), l)))
                .toList();
    }
}
