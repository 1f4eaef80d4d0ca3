package org.fastmra.notebook.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.Fit;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.notebook.Fixtures;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.son.SoN;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCacheTest {
    private static final Simulation<CircleSignal> DATA =
            So2.simulate(So2.randomSignal(3, 1)).count(10);

    private static final Simulation<BallSignal> BALL = So3.simulate(
                    BallSignal.of(new double[][] {{1, 2}, {3, 4}, {5, 6}, {7, 9}}))
            .count(10);

    @TempDir
    Path folder;

    private int fits;

    /** Returns the first observation, and as its time the number of fits so far. Its text hides its settings. */
    private static final class First<S> implements Estimator<S> {
        @SuppressWarnings("UnusedVariable") // Only the cache reads it.
        private final String settings;

        private final transient ResultCacheTest test;

        First(String settings, ResultCacheTest test) {
            this.settings = settings;
            this.test = test;
        }

        @Override
        public String name() {
            return "first";
        }

        @Override
        public Estimate<S> fit(Observations<S> data, Engine engine) {
            return new Fit<>(
                    data.get(0),
                    name(),
                    "Å label",
                    engine.name(),
                    data.count(),
                    0.5,
                    ++test.fits,
                    OptionalDouble.of(-3),
                    List.of(-4.0, -3.0),
                    Optional.of("why"),
                    List.of("careful"),
                    "D2");
        }

        @Override
        public String toString() {
            return name();
        }
    }

    /** Takes {@link First} for one of the library's. */
    private <S> Estimate<S> fit(String code, String settings, Observations<S> data) {
        return new ResultCache(folder, code, type -> type == First.class || CodeVersion.covers(type))
                .around(new First<S>(settings, this))
                .fit(data);
    }

    private <S> Estimator<S> cached(Estimator<S> method) {
        return new ResultCache(folder, "1", CodeVersion::covers).around(method);
    }

    private static String digest(Object value) throws ValueDigest.OpaqueException {
        return ValueDigest.of(value, CodeVersion::covers);
    }

    @Test
    void aFitOverSo4IsReadBack() {
        SoN group = SoN.of(4);
        var data = group.simulate(group.randomSignal(2, 9, 1)).noise(1).count(100);
        var method =
                group.em().from(group.fastMle().rotations(50)).rotations(50).iterations(1);
        var first = cached(method).fit(data);

        assertThat(cached(method).fit(data)).isEqualTo(first);
        assertThat(cached(method.rotations(60)).fit(data).signal()).isNotEqualTo(first.signal());
    }

    @Test
    void aSecondFitIsTheFirstWithItsTimeAndWarnings() {
        Estimate<CircleSignal> circle = fit("1", "a", DATA);
        Estimate<BallSignal> solid = fit("1", "a", BALL);
        try (var seen = new Fixtures.Recorder()) {
            assertThat(fit("1", "a", DATA)).isEqualTo(circle);
            assertThat(fit("1", "a", BALL)).isEqualTo(solid);
            assertThat(seen.warnings).containsExactly("careful", "careful");
        }
        assertThat(fits).isEqualTo(2);
    }

    @Test
    void anyChangeOfCodeOrDataIsANewResult() {
        fit("1", "a", DATA);
        fit("2", "a", DATA);
        List<Observations<CircleSignal>> others = List.of(
                DATA.seed(2),
                DATA.count(11),
                DATA.snr(3),
                DATA.withSigma(9),
                DATA.withUnknownSigma(),
                DATA.halves().get(0),
                DATA.halves().get(1),
                So2.simulate(So2.randomSignal(3, 1).rotate(1)).count(10));
        others.forEach(data -> fit("1", "a", data));
        assertThat(fits).isEqualTo(2 + others.size());
    }

    @Test
    void particlesAreCachedAndGiveWhatTheyGiveUncached(@TempDir Path project) {
        Volume molecule = Phantom.create().resize(12);
        Subtomograms particles = Subtomograms.read(
                        ParticleSimulator.of(molecule).count(60).snr(1).write(project))
                .from(molecule)
                .withHalves();
        List<Volume> expected = particles.average().halfMaps();
        Average first = particles.average(cached(So3.auto()), Engine.threads());
        assertThat(first.halfMaps()).isEqualTo(expected);
        assertThat(folder).isNotEmptyDirectory();
        assertThat(particles.average(cached(So3.auto()), Engine.threads()).halfMaps())
                .isEqualTo(expected);
    }

    @Test
    void twoMethodsWithOneTextAndOtherSettingsDoNotCollide() {
        assertThat(new First<>("a", this)).hasToString(new First<>("b", this).toString());
        assertThat(Stream.of("a", "b", "a", "b")
                        .map(settings -> fit("1", settings, DATA).seconds()))
                .containsExactly(1.0, 2.0, 1.0, 2.0);
    }

    @Test
    void aStartCountsByItsValueAndNotByItsTimeOrWhereItWasKept() throws ValueDigest.OpaqueException {
        Estimate<BallSignal> early = fit("1", "a", BALL);
        Estimate<BallSignal> late = fit("1", "b", BALL);
        Estimate<BallSignal> readBack = fit("1", "a", BALL);
        assertThat(late.seconds()).isNotEqualTo(early.seconds());
        assertThat(digest(So3.em().from(early)))
                .isEqualTo(digest(So3.em().from(late)))
                .isEqualTo(digest(So3.em().from(readBack)))
                .isNotEqualTo(digest(So3.em().from(early.labelled("other"))))
                .isNotEqualTo(digest(So3.em().from(fit("1", "a", BALL.seed(2)))));
        assertThat(digest(So3.em().from(cached(So3.fastMle()))))
                .isEqualTo(digest(So3.em().from(So3.fastMle())));
    }

    /** {@link First} is named like the library's classes, but does not come with them. */
    @Test
    void aMethodThatStartsFromAUsersOwnRunsEveryTimeAndSaysWhy() {
        Estimator<BallSignal> method =
                cached(So3.em().from(new First<BallSignal>("a", this)).iterations(1));
        try (var seen = new Fixtures.Recorder()) {
            method.fit(BALL);
            method.fit(BALL);
            assertThat(seen.warnings.get(0)).contains("em is not cached", First.class.getName(), "fit that part first");
        }
        assertThat(fits).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLambdaHasNoDigestEvenInTheLibrary() {
        Runnable code = () -> {};
        assertThatThrownBy(() -> ValueDigest.of(List.of(code), type -> true)).hasMessage("a lambda");
    }

    @Test
    void onlyAFitThatAnotherBuildHadCachedIsComputedWithANotice() throws IOException {
        fit("1", "a", DATA);
        byte[] entry = Files.readAllBytes(folder.toFile().listFiles()[0].toPath());
        for (int offset : new int[] {0, 8, 12}) {
            byte[] damaged = entry.clone();
            damaged[offset] ^= (byte) 0x80;
            Files.write(folder.resolve(offset + ".estimate"), damaged);
        }
        try (var seen = new Fixtures.Recorder()) {
            fit("1", "b", DATA);
            fit("2", "a", DATA.count(11));
            assertThat(seen.warnings).isEmpty();

            fit("2", "a", DATA);
            fit("2", "a", DATA);
            assertThat(seen.warnings)
                    .containsExactly(
                            "Results of first that another build of fastmra cached are not used; computing them again.",
                            "careful");
        }
    }

    @Test
    void theLibrarysSettingsAllReachTheKey() throws ValueDigest.OpaqueException {
        BallSignal start = BallSignal.of(new double[][] {{1}, {2}, {3}, {4}});
        List<Estimator<?>> methods = List.of(
                So3.fastMle(),
                So3.fastMle().rotations(10),
                So3.fastMle().grid(4, 2, 4),
                So3.fastMle().sweeps(1),
                So3.regression(),
                So3.em(),
                So3.em().seed(7),
                So3.em().iterations(2),
                So3.em().maxIterations(2),
                So3.em().from(So3.fastMle()),
                So3.em().from(So3.fastMle().sweeps(1)),
                So3.em().from(start),
                So3.em().from(start.times(1 + 1e-9)),
                So3.em().from(start.mirror()),
                So3.auto(),
                So3.bispectrum(),
                So3.oracle(),
                So3.shrunkOracle(),
                So2.fastMle().angles(10),
                So2.fastMle().angles(11),
                So2.auto(),
                So2.oracle(),
                So2.em(),
                So2.em().seed(7),
                So2.em().tolerance(1e-3),
                So2.em().from(So2.fastMle()),
                So2.em().from(So2.randomSignal(3, 1)),
                So2.em().from(So2.oracle().fit(DATA)),
                So2.singlePass(),
                So2.bispectrum());
        List<String> digests = new ArrayList<>();
        for (Estimator<?> method : methods) {
            digests.add(digest(method));
        }
        assertThat(digests).doesNotHaveDuplicates();
    }

    @Test
    void aDamagedEntryIsComputedAgainAndMended() throws IOException {
        fit("1", "a", DATA);
        Path entry = folder.toFile().listFiles()[0].toPath();
        byte[] bytes = Files.readAllBytes(entry);
        bytes[bytes.length - 90] ^= 1;
        for (byte[] damaged : List.of(bytes, new byte[0])) {
            Files.write(entry, damaged);
            try (var seen = new Fixtures.Recorder()) {
                fit("1", "a", DATA);
                assertThat(seen.warnings).singleElement().asString().contains("damaged", "computing it again");
            }
        }
        assertThat(fit("1", "a", DATA).seconds()).isEqualTo(3);
    }

    @Test
    void anUnusableFolderCostsOnlyAWarning() throws IOException {
        folder = Files.createFile(folder.resolve("file"));
        try (var seen = new Fixtures.Recorder()) {
            assertThat(fit("1", "a", DATA).signal()).isEqualTo(DATA.get(0));
            assertThat(seen.warnings).singleElement().asString().startsWith("This result will not be cached.");
        }
    }
}
