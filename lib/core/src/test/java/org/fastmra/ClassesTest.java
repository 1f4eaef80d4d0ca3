package org.fastmra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.Classes;
import org.fastmra.data.Estimate;
import org.fastmra.data.Mixture;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.io.Heard;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mixtures over both groups. */
class ClassesTest {
    private static final List<BallSignal> BALLS =
            List.of(So3.randomSignal(3, 1), So3.randomSignal(3, 2), So3.randomSignal(3, 3));

    @RegisterExtension
    final Heard heard = new Heard();

    private static double agreement(int[] found, int[] truth) {
        return IntStream.range(0, truth.length)
                .map(i -> found[i] == truth[i] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void aMixtureTakesEachObservationFromItsOwnSignal() {
        Simulation<BallSignal> first = So3.simulate(BALLS.get(0)).noise(0.5).count(2000);
        Simulation<BallSignal> second = So3.simulate(BALLS.get(1));
        Mixture<BallSignal> mixture = Mixture.of(first).with(second, 0.3);

        int[] labels = mixture.labels();
        assertThat(Arrays.stream(labels).average().orElseThrow()).isCloseTo(1.3, within(0.03));
        for (int i = 0; i < 2000; i += 97) {
            assertThat(mixture.observations().get(i)).isEqualTo((labels[i] == 1 ? first : second.noise(0.5)).get(i));
        }
        assertThatThrownBy(() -> mixture.with(second, 0.7)).hasMessageContaining("between 0 and 0.7");
        assertThatThrownBy(() -> mixture.with(So3.simulate(So3.randomSignal(2, 1)), 0.1))
                .hasMessageContaining("same bandlimit");
    }

    @Test
    void aSelectionReadsTheChosenObservations() {
        Simulation<BallSignal> all = So3.simulate(BALLS.get(0)).count(300);
        int[] chosen =
                IntStream.range(0, 300).filter(i -> i % 7 == 3 || i > 270).toArray();

        assertThat(Dataset.of(all).select(chosen).stream())
                .containsExactlyElementsOf(
                        Arrays.stream(chosen).mapToObj(all::get).toList());
    }

    @Test
    void threeSignalsOverSo3AreSortedWithNoSigma() {
        Mixture<BallSignal> mixture = Mixture.of(
                        So3.simulate(BALLS.get(0)).noise(1.5).count(3000))
                .with(So3.simulate(BALLS.get(1)), 0.3)
                .with(So3.simulate(BALLS.get(2)), 0.15);

        Classes<BallSignal> classes =
                So3.classes(So3.auto(), mixture.observations().withUnknownSigma(), 3);

        assertThat(agreement(classes.labels(), mixture.labels())).isGreaterThan(0.97);
        assertThat(classes.shares()).containsExactly(new double[] {0.55, 0.3, 0.15}, within(0.03));
        for (int kind = 0; kind < 3; kind++) {
            assertThat(So3.mse(classes.estimates().get(kind).signal(), BALLS.get(kind)))
                    .isLessThan(0.02);
        }
        assertThat(heard.warnings).isEmpty();
    }

    /** The likeliest members of each class would make the two signals about twice as different as they are. */
    @Test
    void classesThatOverlapAreNotDrivenApart() {
        Bands signal = Bands.of(BALLS.get(0));
        Bands change = Bands.of(BALLS.get(1)).times(0.2);
        Mixture<BallSignal> mixture = Mixture.of(
                        So3.simulate(signal.signal()).noise(1).count(8000))
                .with(So3.simulate(signal.plus(1, change).signal()), 0.4);

        List<Estimate<BallSignal>> found =
                So3.classes(So3.auto(), mixture.observations(), 2).estimates();

        assertThat(So3.mse(found.get(1).signal(), found.get(0).signal())
                        / So3.mse(signal.plus(1, change).signal(), signal.signal()))
                .isBetween(0.8, 1.25);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.8})
    void twoSignalsOverSo2AreSortedWithNoSigma(double sigma) {
        List<CircleSignal> signals = List.of(So2.randomSignal(6, 1), So2.randomSignal(6, 2));
        Mixture<CircleSignal> mixture = Mixture.of(
                        So2.simulate(signals.get(0)).noise(sigma).count(6000))
                .with(So2.simulate(signals.get(1)), 0.3);

        Classes<CircleSignal> classes =
                So2.classes(So2.auto(), mixture.observations().withUnknownSigma(), 2);

        assertThat(agreement(classes.labels(), mixture.labels())).isGreaterThan(0.9);
        for (int kind = 0; kind < 2; kind++) {
            assertThat(So2.mse(classes.estimates().get(kind).signal(), signals.get(kind)))
                    .isLessThan(0.01 * sigma * sigma);
            assertThat(classes.estimates().get(kind).sigma()).isCloseTo(sigma, within(0.07 * sigma));
        }
    }

    @Test
    void aGivenSymmetryIsImposedAboutRelionsAxesAndAForbiddenOneIsNot() {
        Bands symmetric = PointGroup.inRelion("D3").average(Bands.of(So3.randomSignal(5, 1)));
        Simulation<BallSignal> data = So3.simulate(
                        symmetric.turned(Rotation.ofEuler(1, 2, 3)).signal())
                .snr(0.3)
                .count(600);

        Estimate<BallSignal> given = So3.auto("C3").fit(data);
        Estimate<BallSignal> forbidden = So3.auto("C1").fit(data);
        assertThat(heard.warnings).isEmpty();
        Estimate<BallSignal> found = So3.auto().fit(data);
        assertThat(So3.auto("C4").fit(data).warnings())
                .singleElement()
                .asString()
                .contains("far from C4 symmetry");

        assertThat(Stream.of(given, forbidden, found).map(Estimate::symmetry)).containsExactly("C3", "C1", "D3");
        for (Estimate<BallSignal> estimate : List.of(given, found)) {
            Bands bands = Bands.of(estimate.signal());
            assertThat(PointGroup.inRelion(estimate.symmetry()).average(bands).correlation(bands))
                    .isGreaterThan(0.9999);
            assertThat(So3.mse(estimate.signal(), symmetric.signal())).isLessThan(0.01);
        }
    }
}
