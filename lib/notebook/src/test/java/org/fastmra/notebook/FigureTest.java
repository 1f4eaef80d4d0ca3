package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.fastmra.notebook.Fixtures.pixels;
import static org.fastmra.notebook.Notebook.figure;
import static org.fastmra.notebook.Notebook.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.XYChart;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FigureTest {
    private static final int BLUE = 0x0072b2;
    private static final int GREEN = 0x009e73;

    private static Plot line(String method, double... values) {
        Rows rows = Notebook.rows("x", "y", "method");
        for (int i = 0; i < values.length; i++) {
            rows.add(i + 1, values[i], method);
        }
        return plot(rows.table(), "x", "y").by("method");
    }

    static Stream<double[]> awkward() {
        return Stream.of(
                new double[] {1, Double.NaN, 3},
                new double[] {1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY},
                new double[] {2, 2, 2},
                new double[] {1, 1 + 1e-15, 1},
                new double[] {0, -1, 5},
                new double[] {Double.MIN_VALUE, 1e299, Double.MAX_VALUE},
                new double[] {7});
    }

    @ParameterizedTest
    @MethodSource("awkward")
    void awkwardValuesStillShowTheirPoints(double[] values) {
        // With no group there is no legend, so any blue is a point.
        Rows rows = Notebook.rows("x", "y");
        for (int i = 0; i < values.length; i++) {
            rows.add(i, values[i]);
        }
        Plot plot = plot(rows.table(), "x", "y");
        assertThat(pixels(plot.figure().image(), BLUE)).isGreaterThan(40);
        assertThat(pixels(plot.logY().figure().image(), BLUE)).isGreaterThan(40);
    }

    @Test
    void pointsThatCannotBeDrawnAreCountedOrRefused() {
        assertThat(line("a", 0, 1, 2).logY().figure().toString()).contains("1 of 3 points left out");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> line("a", 0, 0).logY().figure())
                .withMessageContaining("None of the 2 points")
                .withMessageContaining("above 0 on a log axis");
    }

    @Test
    void aMethodKeepsItsColourWhereverItComes() {
        BufferedImage image = line("Bispectrum", 1, 2).figure().image();
        assertThat(pixels(image, GREEN)).isPositive();
        assertThat(pixels(image, BLUE)).isZero();
    }

    @Test
    void savesThreeFormatsThatOtherReadersOpen(@TempDir Path folder) throws Exception {
        Figure figure = line("Bispectrum <b> & Å\u0001", 1, 3, 2).figure();

        BufferedImage png = ImageIO.read(figure.save(folder.resolve("é 1.PNG")).toFile());
        assertThat(png.getWidth()).isEqualTo(3 * figure.width());

        var svg = DocumentBuilderFactory.newInstance();
        svg.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        var root = svg.newDocumentBuilder()
                .parse(figure.save(folder.resolve("1.svg")).toFile())
                .getDocumentElement();
        assertThat(root.getTextContent()).contains("Bispectrum <b> & Å");
        assertThat(root.getElementsByTagName("b").getLength()).isZero();

        try (var pdf = Loader.loadPDF(figure.save(folder.resolve("1.pdf")).toFile())) {
            double share = (double) pixels(new PDFRenderer(pdf).renderImage(0, 3), GREEN) / pixels(png, GREEN);
            assertThat(share).isBetween(0.8, 1.25);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> figure.save(folder.resolve("1.jpg")))
                .withMessageEndingWith("end it in .png, .svg or .pdf.");
    }

    @Test
    void aSliceHasXToTheRightAndYUp() {
        float[] values = new float[27];
        values[9 + 2 * 3 + 2] = 1;
        BufferedImage image =
                Notebook.slices(List.of(Volume.of(3, 3, 3, values).named(""))).image();
        int near = image.getWidth() / 5;
        int far = image.getWidth() - near;
        assertThat(image.getRGB(far, near) & 0xffffff).isEqualTo(0xffffff);
        assertThat(List.of(image.getRGB(near, near), image.getRGB(far, far))).containsOnly(0xff000000);
    }

    @Test
    void volumesOfAnyShapeDrawAtTwiceTheirDisplaySize() throws IOException {
        for (Volume volume : List.of(Notebook.phantom().resize(12), Volume.of(5, 2, 1, new float[10]))) {
            Rendering shown = Displays.render(volume).orElseThrow();
            BufferedImage image =
                    ImageIO.read(new ByteArrayInputStream(shown.png().orElseThrow()));
            assertThat(image.getWidth()).isEqualTo(2 * shown.width());
            assertThat(shown.text()).isEqualTo(volume.toString());
        }
    }

    @Test
    void chartsAndImagesDrawAndOtherValuesAreLeftAlone() {
        var chart = new XYChart(200, 150);
        chart.addSeries("mine", new double[] {1, 2}, new double[] {0, 1});
        assertThat(Displays.render(chart).orElseThrow().text()).isEqualTo("Chart: mine");
        chart.getStyler().setYAxisLogarithmic(true);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Displays.render(chart))
                .withMessageContaining("XChart");
        chart.addSeries("wild", new double[] {1, 2}, new double[] {1, Double.POSITIVE_INFINITY});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Displays.render(chart))
                .withMessageContaining("\"wild\"");

        var image = new BufferedImage(7, 5, BufferedImage.TYPE_INT_ARGB);
        assertThat(Displays.render(image).orElseThrow().width()).isEqualTo(7);
        assertThat(figure(image, image, image))
                .extracting(Figure::width, Figure::height)
                .containsExactly(14, 10);
        assertThat(Displays.render("text")).isEmpty();
        assertThat(Displays.render(null)).isEmpty();
    }

    @Test
    void publishingWritesPicturesAndTablesOnlyUnderPlainNames(@TempDir Path folder) {
        Exports.publish("figure-1", line("a", 1, 2), Optional.of(folder.resolve("new")));
        Exports.publish("claims", Notebook.claims().check("c", true, "m"), Optional.of(folder.resolve("new")));
        assertThat(folder.resolve("new").toFile().list())
                .containsExactlyInAnyOrder("figure-1.png", "figure-1.pdf", "claims.csv");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Notebook.publish("../up", line("a", 1)))
                .withMessageContaining("with no folder");
    }
}
