package org.fastmra.son;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Mixture;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.io.Heard;
import org.fastmra.io.Npy;
import org.fastmra.so3.So3;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoNTest {
    private static final SoN SO4 = SoN.of(4);

    @RegisterExtension
    final Heard heard = new Heard();

    @Test
    void theFastMleRecoversASignalOverSo4() {
        SphereSignal truth = SO4.randomSignal(3, 20, 11);
        var data = SO4.simulate(truth).noise(4).count(20_000).seed(11);

        assertThat(SO4.error(SO4.fastMle().fit(data).signal(), truth)).isLessThan(0.18);
        assertThat(SO4.error(SO4.oracle().fit(data).signal(), truth))
                .isCloseTo(4 / Math.sqrt(20_000), withinPercentage(12));
        assertThat(heard.warnings).isEmpty();
    }

    /** A signal and its mirror image have one second moment, so the march starts both alike. Over SO(6), so few
     * rotations give the wrong hand the higher likelihood.
     */
    @ParameterizedTest
    @CsvSource({"2, 3000, 1000", "3, 3000, 1000", "4, 3000, 1000", "5, 3000, 1000", "6, 10000, 300"})
    void eachHandIsFound(int n, int count, int rotations) {
        SoN group = SoN.of(n);
        SphereSignal signal = group.randomSignal(2, 20, n);
        for (SphereSignal truth : new SphereSignal[] {signal, signal.mirror()}) {
            var data = group.simulate(truth).noise(1).count(count).withUnknownSigma();
            Estimate<SphereSignal> estimate =
                    group.fastMle().rotations(rotations).fit(data);

            assertThat(estimate.sigma()).isCloseTo(1, within(0.02));
            assertThat(group.error(estimate.signal(), truth)).isLessThan(n < 6 ? 0.1 : 0.3);
            assertThat(group.error(estimate.signal().mirror(), truth)).isGreaterThan(0.65);
        }
    }

    /** With fewer shells than dimensions the determinant is zero, and the likelihood decides. */
    @Test
    void theLikelihoodFindsTheHandWhereDegreeOneCannot() {
        SphereSignal signal = SO4.randomSignal(3, 3, 1);
        for (SphereSignal truth : new SphereSignal[] {signal, signal.mirror()}) {
            var found = SO4.fastMle()
                    .fit(SO4.simulate(truth).noise(0.5).count(3000))
                    .signal();
            assertThat(SO4.error(found, truth)).isLessThan(0.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 12, 2", "4, 6, 1", "5, 4, 1"})
    void aNoisyCopyOnFewShellsIsStillAligned(int n, int bandlimit, int radial) {
        SoN group = SoN.of(n);
        SphereSignal truth = group.randomSignal(bandlimit, radial, 1);
        Bands noisy =
                truth.bands().plus(0.5, group.randomSignal(bandlimit, radial, 2).bands());

        assertThat(group.error(new SphereSignal(noisy).rotate(group.randomRotation(3)), truth))
                .isBetween(0.35, noisy.error(truth.bands()));
    }

    @Test
    void threeDimensionsGiveTheErrorOfSo3() {
        SoN group = SoN.of(3);
        double[] general = new double[4];
        double[] special = new double[general.length];
        for (int seed = 0; seed < general.length; seed++) {
            SphereSignal truth = group.randomSignal(3, 20, seed);
            BallSignal same = So3.randomSignal(3, 20, seed);
            assertThat(truth.coefficients()).isDeepEqualTo(same.coefficients());
            var data = group.simulate(truth).noise(4).count(5000).seed(seed);
            general[seed] = group.error(group.fastMle().fit(data).signal(), truth);
            var own = So3.simulate(same).noise(4).count(5000).seed(seed);
            special[seed] = So3.error(So3.fastMle().fit(own).signal(), same);
        }
        var spread = Arrays.stream(special).summaryStatistics();
        assertThat(Arrays.stream(general).average().orElseThrow()).isBetween(spread.getMin(), spread.getMax());
    }

    @Test
    void emClimbsAndImprovesOnTheMarch() {
        SphereSignal truth = SO4.randomSignal(2, 10, 1);
        var data = SO4.simulate(truth).noise(3).count(4000);
        Estimate<SphereSignal> fast = SO4.fastMle().fit(data);
        Estimate<SphereSignal> refined = SO4.em().from(fast).iterations(10).fit(data);

        assertThat(refined.trace()).hasSize(10).isSorted();
        assertThat(refined.trace().get(0)).isCloseTo(fast.logLikelihood().orElseThrow(), within(1e-3));
        assertThat(SO4.error(refined.signal(), truth)).isLessThan(SO4.error(fast.signal(), truth));
        assertThat(refined.warnings()).isEmpty();
        assertThat(SO4.em().rotations(100).iterations(3).fit(data).trace()).isSorted();
    }

    @Test
    void emSaysWhenItsRotationsBlurTheSignal() {
        SphereSignal truth = SO4.randomSignal(2, 10, 1);
        var blurred = SO4.em()
                .from(truth)
                .rotations(300)
                .fit(SO4.simulate(truth).noise(0.5).count(1000));

        assertThat(SO4.error(blurred.signal(), truth)).isGreaterThan(0.2);
        assertThat(blurred.warnings()).singleElement().asString().contains("rotations are too few");
    }

    @Test
    void ownObservationsAndAnyThreadsGiveTheSameBits(@TempDir Path folder) {
        var data = SO4.simulate(SO4.randomSignal(2, 9, 1)).noise(1).count(700);
        SphereMarching method = SO4.fastMle().rotations(200).sweeps(1);
        SphereSignal expected = method.fit(data, Engine.threads(1)).signal();
        Npy.write(data, folder.resolve("y.npy"));
        double[][][] rows = data.stream().map(SphereSignal::coefficients).toArray(double[][][]::new);

        assertThat(method.fit(SO4.observations(folder.resolve("y.npy")).withSigma(1), Engine.threads(3))
                        .signal())
                .isEqualTo(expected);
        assertThat(method.fit(SO4.observations(rows).withSigma(1)).signal()).isEqualTo(expected);
        assertThatThrownBy(() -> SoN.of(5).observations(folder.resolve("y.npy")))
                .hasMessageContaining("y.npy")
                .hasMessageContaining("SO(5) observations")
                .hasMessageContaining("6, 20, 50");
    }

    /** With one shell or no degree 1, that degree does not give the rotation. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void theErrorUndoesARotationButNoScale(int n) {
        SoN group = SoN.of(n);
        Bands thin = group.randomSignal(3, n == 2 ? 2 : 1, 5).bands();
        for (Bands bands : new Bands[] {thin, thin.scaled(l -> l == 1 ? 0 : 1)}) {
            SphereSignal truth = new SphereSignal(bands);
            SphereSignal other = new SphereSignal(bands.scaled(l -> l == 0 ? 9 : 1.25));
            assertThat(group.error(other.rotate(group.randomRotation(6)), truth))
                    .isCloseTo(0.25, within(1e-7));
        }
    }

    @Test
    void theErrorIsThatOfSo3EvenBetweenUnrelatedSignals() {
        for (int seed = 1; seed <= 5; seed++) {
            assertThat(SoN.of(3)
                            .error(SoN.of(3).randomSignal(4, 3, seed), SoN.of(3).randomSignal(4, 3, 0)))
                    .isCloseTo(So3.error(So3.randomSignal(4, 3, seed), So3.randomSignal(4, 3, 0)), within(1e-6));
        }
        BallSignal truth = So3.randomSignal(3, 5, 1);
        assertThat(So3.error(truth.rotate(Rotation.ofEuler(1, 2, 3)).times(0.9), truth))
                .isCloseTo(0.1, within(1e-6));
    }

    @Test
    void aRandomSignalIsStandardNormal() {
        SphereSignal signal = SO4.randomSignal(5, 100, 1);
        assertThat(IntStream.rangeClosed(0, 5).map(l -> signal.band(l).length)).containsExactly(1, 4, 9, 16, 25, 36);
        assertThat(signal.energy() / (91 * 100)).isCloseTo(1, within(0.05));
        assertThat(SO4.simulate(signal).noise(2).snr()).isCloseTo(0.25, within(0.02));
        assertThat(SO4.randomSignal(5, 100, 2)).isNotEqualTo(signal);
    }

    @Test
    void aSizeThatCannotFitIsRefusedBeforeAnyPass() {
        SoN so6 = SoN.of(6);
        var data = so6.simulate(so6.randomSignal(6, 1, 1)).count(10);

        assertThatThrownBy(() -> so6.fastMle().fit(data))
                .hasMessageMatching(
                        "A table of 3000 rotations of SO\\(6\\) up to degree 6 needs about \\d+ MB.*-Xmx.*");
        assertThatThrownBy(() -> so6.em().fit(data)).hasMessageContaining("needs about");
        assertThatThrownBy(() -> so6.simulate(so6.randomSignal(20, 1, 1)))
                .hasMessageContaining("whose band has 19481 rows, needs about");
        assertThatThrownBy(() -> so6.randomSignal(64, 256, 1)).hasMessageContaining("coefficients needs about");
        assertThat(heard.fractions).isEmpty();
    }

    @Test
    void mistakesAreNamed() {
        SphereSignal signal = SO4.randomSignal(2, 3, 1);
        var data = SO4.simulate(signal).count(10);
        double[][] reflection = SO4.randomRotation(1);
        MathArrays.scaleInPlace(-1, reflection[0]);

        assertThatThrownBy(() -> SoN.of(7)).hasMessage("The dimension is 7; use a value from 2 to 6.");
        assertThatThrownBy(() -> SoN.of(5).simulate(signal)).hasMessageEndingWith("use SoN.of(4).");
        assertThatThrownBy(() -> SoN.of(5).fastMle().fit(data)).hasMessageEndingWith("take it from SoN.of(4).");
        assertThatThrownBy(() -> SoN.of(5).em().fit(data))
                .hasMessageContaining("over SO(4), but the method is for SO(5)");
        assertThatThrownBy(() -> SO4.oracle().fit(data.first(5))).hasMessageContaining("true rotations");
        assertThatThrownBy(() -> SO4.em().from(SO4.randomSignal(3, 3, 1)).fit(data))
                .hasMessageContaining("L = 3 and R = 3, but the observations have L = 2");
        assertThatThrownBy(() -> SO4.error(signal, SO4.randomSignal(2, 4, 1))).hasMessageContaining("R = 4");
        assertThatThrownBy(() -> SO4.error(signal, signal.times(0))).hasMessageContaining("reference is zero");
        assertThatThrownBy(() ->
                        Mixture.of(data).with(SoN.of(2).simulate(SoN.of(2).randomSignal(2, 3, 1)), 0.5))
                .hasMessageContaining("SO(2) cannot be mixed");
        assertThatThrownBy(() -> signal.rotate(reflection)).hasMessageContaining("determinant 1");
        assertThatThrownBy(() -> signal.rotate(new double[3][3])).hasMessageContaining("4 rows of 4");
        assertThatThrownBy(() -> SphereSignal.of(4, new double[9][2])).hasMessageContaining("5, 14, 30");
    }
}
