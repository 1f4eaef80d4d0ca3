package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.Rotation;
import org.fastmra.linalg.internal.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfRotationTest {
    /** A generic signal summed over the group of two generators, turned anywhere, with a fifth of asymmetry added. */
    private static Bands nearlySymmetric(Rotation first, Rotation second) {
        List<Rotation> group = new ArrayList<>(List.of(Rotation.identity()));
        Bands sum = Bands.of(RandomSignals.of(10, 6, 1).times(0));
        for (int i = 0; i < group.size(); i++) {
            sum = sum.plus(1, Bands.of(RandomSignals.of(10, 6, 1).rotate(group.get(i))));
            for (Rotation product : List.of(first.times(group.get(i)), second.times(group.get(i)))) {
                if (group.stream().allMatch(member -> member.angleTo(product) > 1e-6)) {
                    group.add(product);
                }
            }
        }
        Bands noise = Bands.of(RandomSignals.of(10, 6, 2));
        Bands noisy = sum.plus(0.2 * Math.sqrt(sum.anisotropicEnergy() / noise.anisotropicEnergy()), noise);
        return Bands.of(noisy.signal().rotate(Rotation.ofEuler(1, 2, 3)));
    }

    @ParameterizedTest
    @CsvSource({
        "C5,5,5,0,0,1,1",
        "D2,4,2,1,0,0,2",
        "D7,14,7,1,0,0,2",
        "T,12,2,1,1,1,3",
        "O,24,4,1,1,1,3",
        "I,60,2,0,1,1.618033988749895,5"
    })
    void theWholeGroupIsFoundAndMadeExact(String symbol, int order, int zFold, double x, double y, double z, int fold) {
        Bands bands = nearlySymmetric(
                Rotation.aboutAxis(0, 0, 1, 2 * Math.PI / zFold), Rotation.aboutAxis(x, y, z, 2 * Math.PI / fold));
        PointGroup largest = SelfRotation.groups(bands).stream()
                .max(Comparator.comparingInt(PointGroup::order))
                .orElseThrow();
        assertThat(largest.symbol()).isEqualTo(symbol);
        assertThat(largest.order()).isEqualTo(order);
        Matrix invariants = largest.invariants(10).get(10).transposed();
        for (Rotation element : largest.elements()) {
            Matrix turned = Wigner.matrices(10, element).band(10).times(invariants);
            assertThat(turned.minus(invariants).energy()).isLessThan(1e-16);
        }
    }

    @Test
    void aGenericSignalHasNone() {
        assertThat(SelfRotation.groups(Bands.of(RandomSignals.of(10, 6, 1)))).isEmpty();
    }
}
