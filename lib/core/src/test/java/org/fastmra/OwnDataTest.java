package org.fastmra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.fastmra.io.Npy;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A user's own observations, statistics, distributions and estimators. */
class OwnDataTest {
    private static final CircleSignal CIRCLE = So2.randomSignal(4, 3);
    private static final BallSignal BALL = So3.randomSignal(2, 3);

    @RegisterExtension
    final Heard heard = new Heard();

    /** Rows of 16 samples with noise 2 on each. */
    private static double[][] samples(int count) {
        Random random = new Random(1);
        return Stream.generate(() -> Arrays.stream(
                                CIRCLE.rotate(random.nextDouble(2 * Math.PI)).samples(16))
                        .map(value -> value + 2 * random.nextGaussian())
                        .toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @Test
    void rowsOfSamplesGiveTheirSignalAndSayWhichSigmaIsWhich() {
        double[][] rows = samples(20_000);
        Observations<CircleSignal> data = So2.observations(rows);
        assertThat(data.get(19_999).samples(16)).containsExactly(rows[19_999], within(1e-4));
        rows[0][0] = 1e9;
        assertThat(So2.mse(So2.fastMle().fit(data).signal(), CIRCLE)).isLessThan(2e-3);
        assertThat(So2.estimateSigma(data)).isCloseTo(2, within(0.03));
        assertThat(So2.moments(data).coefficientSigma()).isCloseTo(0.5, within(0.01));
        assertThat(data.withSampleSigma(2).coefficientSigma()).hasValue(0.5);
        assertThat(data.withCoefficientSigma(0.5).first(9).sigma()).hasValue(2);
        assertThat(So2.simulate(CIRCLE).sampleNoise(2, 16).coefficientSigma()).hasValue(0.5);
        assertThatThrownBy(() -> So2.simulate(CIRCLE).withSampleSigma(2)).hasMessageContaining("withCoefficientSigma");
    }

    @Test
    void aListOrAFileOfSignalsGivesTheSameBitsAsTheirSource(@TempDir Path folder) {
        var circle = So2.simulate(CIRCLE).noise(1).count(999);
        assertThat(So2.fastMle()
                        .fit(So2.observations(circle.stream().toList()).withSigma(1))
                        .signal())
                .isEqualTo(So2.fastMle().fit(circle).signal());
        var ball = So3.simulate(BALL).noise(1).count(333);
        List<BallSignal> all = ball.stream().toList();
        double[][] flat = all.stream()
                .map(y -> Arrays.stream(y.coefficients())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        Npy.write(ball, folder.resolve("ball.npy").toString());
        assertThat(List.of(
                        So3.observations(all),
                        So3.observations(
                                all.stream().map(BallSignal::coefficients).toArray(double[][][]::new)),
                        So3.observations(flat, 2),
                        So3.observations(folder.resolve("ball.npy").toString())))
                .extracting(data -> So3.fastMle().fit(data.withSampleSigma(1)).signal())
                .containsOnly(So3.fastMle().fit(ball).signal());
        assertThatThrownBy(() -> So3.observations(flat, 3)).hasMessageContaining("bandlimit 3 needs 16");
        assertThatThrownBy(() -> So3.observations(Arrays.asList(flat))).hasMessageContaining("(rows, bandlimit)");
    }

    @Test
    void badRowsAreNamed() {
        assertThatThrownBy(() -> So2.observations(new double[][] {{1, 2, 3}, {1, 2}}))
                .hasMessageContaining("Observation 1 has 2 numbers, but observation 0 has 3");
        assertThatThrownBy(() -> So2.observations(new double[][] {{1, 2, 3}, {1, Double.NaN, 2}}))
                .hasMessageContaining("Number 1 of observation 1");
        assertThatThrownBy(() -> So2.observations(List.of(CIRCLE, So2.randomSignal(5, 1))))
                .hasMessageContaining("Observation 1 has another bandlimit");
        assertThatThrownBy(() -> So2.observations(List.of("a"))).hasMessageContaining("a String");
        assertThatThrownBy(() -> So2.observations(List.of())).hasMessageContaining("no observations");
    }

    @Test
    void aStreamAndAMeanSeeEachObservationOnce() {
        var data = So2.simulate(CIRCLE).noise(1).count(5_003);
        List<CircleSignal> each =
                LongStream.range(0, data.count()).mapToObj(data::get).toList();
        assertThat(data.stream().toList()).isEqualTo(each);
        assertThat(data.stream().parallel().toList()).isEqualTo(each);
        AtomicLong calls = new AtomicLong();
        double[] mean = data.mean(y -> new double[] {y.magnitude(2), calls.incrementAndGet() > 0 ? 1 : 0});
        assertThat(mean)
                .containsExactly(
                        new double[] {
                            each.stream()
                                    .mapToDouble(y -> y.magnitude(2))
                                    .average()
                                    .orElseThrow(),
                            1
                        },
                        within(1e-12));
        assertThat(calls).hasValue(5_003);
        assertThat(heard.fractions).endsWith(1.0);
        assertThat(data.meanMatrix(CircleSignal::coefficients)[3][1])
                .isCloseTo(
                        each.stream().mapToDouble(y -> y.imaginary(3)).average().orElseThrow(), within(1e-12));
    }

    @Test
    void aStatisticThatFailsSaysWhere() {
        var data = So2.simulate(CIRCLE).count(500);
        CircleSignal odd = data.get(321);
        assertThatThrownBy(() -> data.mean(y -> new double[y.equals(odd) ? 2 : 1]))
                .hasMessageContaining("1 number for observation 0, but 2 numbers for observation 321");
        assertThatThrownBy(() -> data.mean(y -> y.equals(odd) ? null : new double[1]))
                .hasMessageContaining("null for observation 321");
        assertThatThrownBy(() -> data.mean(y -> new double[] {y.magnitude(y.equals(odd) ? 9 : 1)}))
                .hasMessageContaining("The frequency is 9");
    }

    @Test
    void anglesFollowTheirDistribution(@TempDir Path folder) {
        var data = So2.simulate(CIRCLE, random -> 1 + 0.5 * random.nextGaussian())
                .noise(0.1)
                .count(40_000);
        // E e^(−ikθ) = e^(−ik) e^(−k²/8).
        CircleSignal expected = CIRCLE.rotate(1).times(Math.exp(-0.5));
        assertThat(data.meanMatrix(CircleSignal::coefficients)[2])
                .containsExactly(expected.coefficients()[2], within(0.02));
        assertThat(data.count(10).get(9)).isEqualTo(data.get(9));
        assertThat(data.seed(2).get(9).phase(1)).isNotCloseTo(data.get(9).phase(1), within(0.02));
        try (var checkpoint = Checkpoint.open(folder.resolve("fit"), Engine.threads())) {
            assertThat(So2.mse(So2.oracle().fit(data, checkpoint).signal(), CIRCLE))
                    .isLessThan(1e-6);
        }
        assertThatThrownBy(() -> So2.simulate(CIRCLE, random -> Double.NaN)).hasMessageContaining("gave the angle NaN");
    }

    @Test
    void rotationsFollowTheirDistribution() {
        List<Rotation> views = Rotation.random(2, 5);
        var data = So3.simulate(BALL, random -> views.get(random.nextInt(4) == 0 ? 0 : 1))
                .noise(1e-3)
                .count(4_001);
        double[] shares = data.mean(y -> views.stream()
                .mapToDouble(
                        view -> Math.abs(y.band(2)[1][3] - BALL.rotate(view).band(2)[1][3]) < 0.01 ? 1 : 0)
                .toArray());
        assertThat(shares).containsExactly(new double[] {0.25, 0.75}, within(0.025));
        assertThat(So3.oracle().fit(data).signal().band(2)[0]).containsExactly(BALL.band(2)[0], within(1e-4));
    }

    @Test
    void yourEstimatorIsTimedKeepsWarningsAndServesWhereOthersDo() {
        Estimator<CircleSignal> mine = Estimator.of("mine", d -> {
            So2.moments(d);
            return So2.fastMle().fit(d).signal();
        });
        var data = So2.simulate(CIRCLE).noise(1).count(5_000);
        var estimate = mine.fit(data.withSigma(0.5));
        assertThat(estimate.label()).isEqualTo("mine");
        assertThat(estimate.seconds()).isPositive();
        assertThat(estimate.warnings())
                .isEqualTo(heard.warnings)
                .singleElement()
                .asString()
                .contains("disagrees");
        assertThat(So2.halves(mine, data).foundFrequencies()).contains(1, 2);
        assertThat(So2.mse(So2.em().from(mine).fit(data).signal(), CIRCLE)).isLessThan(1e-3);
        Estimator<BallSignal> own =
                Estimator.of("own", d -> So3.fastMle().fit(d).signal());
        assertThat(So3.halves(own, So3.simulate(BALL).snr(2.0).count(2_000)).found())
                .isTrue();
        assertThatThrownBy(() -> Estimator.<CircleSignal>of("none", d -> null).fit(data))
                .hasMessageContaining("none returned null");
    }
}
