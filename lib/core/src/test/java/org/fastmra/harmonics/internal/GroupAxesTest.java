package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.fastmra.harmonics.Rotation;
import org.fastmra.so3.So3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupAxesTest {
    @ParameterizedTest
    @ValueSource(strings = {"C2", "C7", "D3", "T", "O", "I"})
    void aSymmetricSignalIsNamedAndTurnedOntoRelionsAxes(String symbol) {
        PointGroup group = PointGroup.inRelion(symbol);
        Bands astray =
                group.average(Bands.of(So3.randomSignal(12, 3)).columns(0, 4)).turned(Rotation.ofEuler(1, 2, 3));

        Bands upright = astray.turned(GroupAxes.upright(astray, symbol));

        assertThat(group.elements())
                .allSatisfy(element ->
                        assertThat(upright.turned(element).correlation(upright)).isGreaterThan(0.9999));
        assertThat(GroupAxes.fitted(symbol, astray).average(astray).correlation(astray))
                .isGreaterThan(0.9999);
        assertThat(SelfRotation.groups(astray)).extracting(PointGroup::symbol).contains(symbol);
    }
}
