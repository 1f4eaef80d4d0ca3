package org.fastmra.notebook.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Fit;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.notebook.Fixtures;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCacheTest {
    private static final Simulation<CircleSignal> DATA =
            So2.simulate(So2.randomSignal(3, 1)).count(10);

    @TempDir
    Path folder;

    private int fits;

    /** Returns the first observation, and as its time the number of fits so far. */
    private <S> Estimator<S> method(String settings) {
        return new Estimator<>() {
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
                        ++fits,
                        OptionalDouble.of(-3),
                        List.of(-4.0, -3.0),
                        Optional.of("why"),
                        List.of("careful"));
            }

            @Override
            public String toString() {
                return settings;
            }
        };
    }

    private <S> Estimate<S> fit(String code, String settings, Observations<S> data) {
        return new ResultCache(folder, code).<S>around(method(settings)).fit(data);
    }

    @Test
    void aSecondFitIsTheFirstWithItsTimeAndWarnings() {
        var ball = So3.simulate(BallSignal.of(new double[][] {{1, 2}, {3, 4}, {5, 6}, {7, 8}}));
        Estimate<CircleSignal> circle = fit("1", "a", DATA);
        Estimate<BallSignal> solid = fit("1", "a", ball);
        try (var seen = new Fixtures.Recorder()) {
            assertThat(fit("1", "a", DATA)).isEqualTo(circle);
            assertThat(fit("1", "a", ball)).isEqualTo(solid);
            assertThat(seen.warnings).containsExactly("careful", "careful");
        }
        assertThat(fits).isEqualTo(2);
    }

    @Test
    void anyChangeOfCodeSettingsOrDataIsANewResult() {
        fit("1", "a", DATA);
        fit("2", "a", DATA);
        fit("1", "b", DATA);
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
        assertThat(fits).isEqualTo(3 + others.size());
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
    void theLibrarysSettingsAllReachTheKey() {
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
                So3.oracle(),
                So3.shrunkOracle(),
                So2.fastMle().angles(10),
                So2.fastMle().angles(11),
                So2.singlePass(),
                So2.bispectrum());
        assertThat(methods.stream().map(method -> method.getClass() + " " + method))
                .doesNotHaveDuplicates()
                .noneMatch(key -> key.matches(".*@\\p{XDigit}+.*"));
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

    @Test
    void theCodeVersionFollowsTheMathematicsAndNotTheFigures() throws IOException {
        Path classes = folder.resolve("classes");
        Path mathematics =
                Files.createDirectories(classes.resolve("org/fastmra/so3")).resolve("Em.class");
        Files.writeString(mathematics, "one");
        Path jar = folder.resolve("all.jar");
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("so3/Em.class", "notebook/Plot.class")) {
                zip.putNextEntry(new ZipEntry("org/fastmra/" + name));
                Files.copy(mathematics, zip);
            }
        }
        assertThat(CodeVersion.of(classes)).isEqualTo(CodeVersion.of(jar));
        Files.writeString(mathematics, "two");
        assertThat(CodeVersion.of(classes)).isNotEqualTo(CodeVersion.of(jar));
    }
}
