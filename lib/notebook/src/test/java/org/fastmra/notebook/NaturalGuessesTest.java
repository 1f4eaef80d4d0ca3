package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.notebook.Notebook.cached;
import static org.fastmra.notebook.Notebook.compare;
import static org.fastmra.notebook.Notebook.phantom;
import static org.fastmra.notebook.Notebook.plot;
import static org.fastmra.notebook.Notebook.rows;
import static org.fastmra.notebook.Notebook.simulate;
import static org.fastmra.notebook.Notebook.slices;
import static org.fastmra.notebook.Notebook.sweep;
import static org.fastmra.notebook.Notebook.values;

import java.awt.image.BufferedImage;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Estimator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Maps;
import org.fastmra.io.Mrc;
import org.fastmra.io.Npy;
import org.fastmra.io.Star;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Reconstruction;
import org.fastmra.tomo.Subtomograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** What a user would try before reading the manual. */
class NaturalGuessesTest {
    private static int[] pixels(Plot plot) {
        BufferedImage image = plot.figure().image();
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    @Test
    void arraysListsAndTablesPlotAlike(@TempDir Path folder) {
        var points = rows("x", "y", "e");
        IntStream.range(0, 3).forEach(i -> points.add(i, i * i + 0.5, 0.25));
        double[] ys = {0.5, 1.5, 4.5};
        int[] expected = pixels(plot(points, "x", "y"));
        assertThat(pixels(plot(new int[] {0, 1, 2}, ys))).isEqualTo(expected);
        assertThat(pixels(plot(List.of(0.5, 1.5, 4.5)))).isEqualTo(expected);
        assertThat(plot(ys).save(folder + "/line.svg")).content().contains("<svg");
        assertThatThrownBy(() -> plot(new double[2], ys)).hasMessageContaining("2 values of x and 3 of y");
        assertThatThrownBy(() -> plot("x", "y")).hasMessageContaining("A String cannot be plotted");
    }

    @Test
    void errorBarsAndRingsAreDrawnWhereTheyBelong() {
        var points = rows("x", "y", "e", "low", "high", "never");
        points.add(0, 0, 0, 0, 0, 0);
        points.add(1, 5, 2, 3, 7, 0);
        points.add(2, 10, 0, 10, 10, 0);
        Plot line = plot(points, "x", "y");
        assertThat(pixels(line.errorBars("e")))
                .isEqualTo(pixels(line.errorBars("low", "high")))
                .isEqualTo(pixels(line.errorBars(new double[] {0, 2, 0})))
                .isNotEqualTo(pixels(line.errorBars(new double[] {0, 1, 0})))
                .isNotEqualTo(pixels(line.band("low", "high")));
        assertThat(pixels(line.mark("capped", "never"))).isEqualTo(pixels(line));
        assertThat(pixels(line.mark("capped", "e"))).isNotEqualTo(pixels(line.mark("capped", "y")));
    }

    @Test
    void aTableIsObservationsAndWritesItselfAsHtml(@TempDir Path folder) {
        var builder = rows("name", "a", "b", "c");
        builder.add("<b>", 1.5, 2, 1e-5);
        builder.add("two", -1.5, 7, 0.25);
        Table table = builder.table();
        assertThat(So2.observations(table).get(1).samples(3))
                .containsExactly(new double[] {-1.5, 7, 0.25}, within(1e-6));
        table.write().toFile(folder + "/table.html");
        assertThat(folder.resolve("table.html")).content().contains("<table", "&lt;b&gt;");
        builder.add("three", 1, null, 2);
        assertThatThrownBy(() -> So2.observations(builder.table())).hasMessageContaining("row 3, column 3 (\"b\")");
    }

    @Test
    void yourEstimatorWorksInASweepAndAComparison() {
        Estimator<CircleSignal> mine =
                Estimator.of("mine", data -> So2.fastMle().fit(data).signal().rotate(1));
        Table runs = sweep("sigma", 1)
                .run(
                        List.of(So2.fastMle(), cached(mine)),
                        at -> So2.randomSignal(3, 1),
                        (signal, at) -> simulate(signal).noise(1).count(1_000));
        assertThat(runs.stringColumn("method").asList()).containsExactly("Fast MLE", "mine");
        double error = values(runs, "error")[0];
        CircleSignal signal = So2.randomSignal(3, 1);
        CircleComparison result =
                compare(signal, mine.fit(simulate(signal).noise(1).count(1_000)));
        assertThat(new double[] {values(runs, "error")[1], values(result.table(), "error")[0]})
                .containsExactly(new double[] {error, error}, within(1e-9));
        assertThat(Displays.render(result).orElseThrow().png()).isPresent();

        BallSignal ball = So3.randomSignal(2, 1);
        Estimator<BallSignal> large = Estimator.of("large", data -> ball.times(1.25));
        assertThat(compare(ball, large.fit(simulate(ball))).score("large").error())
                .isCloseTo(0.25, within(1e-6));
    }

    @Test
    void slicesTakeVolumesOneByOne() {
        var map = phantom().resize(8);
        assertThat(slices(map.named("a"), map.named("b"))).hasToString("Central slices of: a; b");
    }

    @Test
    void aNewFolderIsNeverAnOldOne(@TempDir Path folder) {
        assertThat(List.of(Exports.newFolder("run", folder), Exports.newFolder("run", folder)))
                .containsExactly(folder.resolve("run-1"), folder.resolve("run-2"));
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Notebook.class,
                Figure.class,
                Plot.class,
                SurfaceView.class,
                So2.class,
                So3.class,
                Maps.class,
                Mrc.class,
                Npy.class,
                Star.class,
                Checkpoint.class,
                Subtomograms.class,
                Average.class,
                Reconstruction.class,
                ParticleSimulator.class
            })
    void aPathMayBeAString(Class<?> type) throws NoSuchMethodException {
        List<Method> withPaths = Arrays.stream(type.getMethods())
                .filter(method -> List.of(method.getParameterTypes()).contains(Path.class))
                .toList();
        assertThat(withPaths).isNotEmpty();
        for (Method method : withPaths) {
            Class<?>[] strings = Arrays.stream(method.getParameterTypes())
                    .map(parameter -> parameter == Path.class ? String.class : parameter)
                    .toArray(Class<?>[]::new);
            assertThat(type.getMethod(method.getName(), strings).getReturnType())
                    .isEqualTo(method.getReturnType());
        }
    }
}
