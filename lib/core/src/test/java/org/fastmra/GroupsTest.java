package org.fastmra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.so3.So3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user has learned on one group serves on the other. */
class GroupsTest {
    private static Set<String> methods(String type) throws ClassNotFoundException {
        return Arrays.stream(Class.forName("org.fastmra." + type).getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(method -> method.getName() + "/" + method.getParameterCount())
                .collect(Collectors.toSet());
    }

    /** The last column has what only one group can have, such as its quadratures and its hands. */
    @ParameterizedTest
    @CsvSource({
        "so2.So2, so3.So3, observations/2 auto/1 randomSignal/3 error/2",
        "son.SphereEm, so3.Em, grid/3",
        "son.SphereMarching, so3.Marching, grid/3 start/1 start/2",
        "so2.CircleMoments, so3.BallMoments, magnitude/1 gram/1 eigenvalues/1 factor/1",
        "so2.CirclePosterior, so3.BallPosterior, ''",
        "so2.CirclePosteriors, so3.BallPosteriors, angles/1 rotations/1 grid/3",
        "so2.CircleEm, so3.Em, angles/1 rotations/1 grid/3",
        "so2.CircleMarching, so3.Marching, angles/1 rotations/1 grid/3",
        "so2.CircleMarch, so3.March, frequency/0 magnitude/1 degree/0 eigenvalues/1 mirrored/0"
    })
    void bothOfferTheSameMethods(String circle, String ball, String own) throws ClassNotFoundException {
        Set<String> first = new HashSet<>(methods(circle));
        Set<String> second = new HashSet<>(methods(ball));
        first.removeAll(List.of(own.split(" ")));
        second.removeAll(List.of(own.split(" ")));
        assertThat(first).isNotEmpty().containsExactlyInAnyOrderElementsOf(second);
    }

    @Test
    void theMseOverSo3IsTakenAfterAlignmentAndOverAllDegrees() {
        BallSignal truth = So3.randomSignal(4, 1);
        BallSignal turned = truth.rotate(Rotation.ofEuler(1, 2, 3));
        assertThat(truth.energy() / (25 * 9)).isCloseTo(1, within(0.3));
        assertThat(So3.randomSignal(4, 2)).isNotEqualTo(truth);
        assertThat(So3.align(turned, truth).band(3)[2]).containsExactly(truth.band(3)[2], within(1e-6));
        assertThat(So3.mse(turned.times(1.5), truth)).isCloseTo(0.25, within(1e-9));
    }
}
