package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfRotationTest {
    /** A generic signal summed over the group of two generators, turned anywhere, with a fifth of asymmetry added. */
    private static double[][][] nearlySymmetric(Rotation first, Rotation second) {
        List<Rotation> group = new ArrayList<>(List.of(Rotation.identity()));
        double[][][] sum = Bands.of(RandomSignals.of(10, 6, 1).times(0));
        for (int i = 0; i < group.size(); i++) {
            sum = Bands.plus(sum, 1, Bands.of(RandomSignals.of(10, 6, 1).rotate(group.get(i))));
            for (Rotation product : List.of(first.times(group.get(i)), second.times(group.get(i)))) {
                if (group.stream().allMatch(member -> member.angleTo(product) > 1e-6)) {
                    group.add(product);
                }
            }
        }
        double[][][] noise = Bands.of(RandomSignals.of(10, 6, 2));
        double[][][] noisy = Bands.plus(sum, 0.2 * Math.sqrt(Bands.energy(sum) / Bands.energy(noise)), noise);
        return Bands.of(Bands.signal(noisy).rotate(Rotation.ofEuler(1, 2, 3)));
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
        double[][][] bands = nearlySymmetric(
                Rotation.aboutAxis(0, 0, 1, 2 * Math.PI / zFold), Rotation.aboutAxis(x, y, z, 2 * Math.PI / fold));
        PointGroup largest = SelfRotation.groups(bands).stream()
                .max(Comparator.comparingInt(PointGroup::order))
                .orElseThrow();
        assertThat(largest.symbol()).isEqualTo(symbol);
        assertThat(largest.order()).isEqualTo(order);
        double[][] invariants = Matrices.transposed(largest.invariants(10)[10]);
        for (Rotation element : largest.elements()) {
            double[][] turned = Matrices.times(Wigner.matrices(10, element)[10], invariants);
            assertThat(Matrices.energy(Matrices.plus(turned, -1, invariants))).isLessThan(1e-16);
        }
    }

    @Test
    void aGenericSignalHasNone() {
        assertThat(SelfRotation.groups(Bands.of(RandomSignals.of(10, 6, 1)))).isEmpty();
    }
}
