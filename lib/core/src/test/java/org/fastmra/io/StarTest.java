package org.fastmra.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.star.StarNumbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarTest {
    private static final Path SAMPLES = Path.of("src/test/resources/star");

    @TempDir
    Path folder;

    private Star read(byte[] bytes) throws IOException {
        return Star.read(Files.write(folder.resolve("p.star"), bytes));
    }

    private Star read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static List<String> column(StarTable table, String label) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.text(row, label))
                .toList();
    }

    @Test
    void invisibleCodesAreNamed() {
        assertThatThrownBy(() -> read("data_\n_x \033[31m1\n"))
                .hasMessageContaining("line 2: there is a terminal's colour");
        assertThatThrownBy(() -> read("data_\n_x 1\0\n")).hasMessageContaining("line 2: there is a NUL byte");
    }

    @Test
    void appendMatchesColumnsByLabelAndKeepsEachRowsLine() throws IOException {
        List<StarTable> tables = read("data_a\n_x 1\n_y 2\ndata_b\nloop_\n_Y\n_x\n4 3\n6 5\ndata_c\n_x 7\n_z 8\n")
                .tables();
        StarTable both = tables.get(0).append(tables.get(1));
        assertThat(contents(Star.of(both))).containsExactly("ax[1, 3, 5]", "ay[2, 4, 6]");
        assertThat(both.place(2)).endsWith("p.star, line 9");
        assertThatThrownBy(() -> both.append(tables.get(2))).hasMessageContaining("columns [x, y] and [x, z]");
        assertThatThrownBy(() -> both.append(both.with("z", row -> "0"))).hasMessageContaining("and [x, y, z]");
    }

    private static List<String> contents(Star star) {
        return star.tables().stream()
                .flatMap(table -> table.labels().stream().map(label -> table.name() + label + column(table, label)))
                .toList();
    }

    @Test
    void readsPairsAndLoops() {
        Star star = Star.read(SAMPLES.resolve("relion5_2d.star"));
        assertThat(star)
                .hasToString("STAR file of [data_general (1 x 1), data_optics (1 x 11), data_particles (3 x 19)]");
        assertThat(star.tables().get(0).number(0, "rlnTomoSubTomosAre2DStacks")).isEqualTo(1);
        assertThat(star.table("particles").orElseThrow().number(1, "rlnTomoSubtomogramRot"))
                .isEqualTo(-120.5);
    }

    @Test
    void readsTheSameHoweverItWasSaved() throws IOException {
        String text = Files.readString(SAMPLES.resolve("relion31.star"));
        List<String> expected = contents(read(text));
        for (String variant : List.of(
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replaceAll(" +(?!version|30001)", "\t"),
                "\uFEFF" + text.substring(text.indexOf("data_")),
                text.replaceAll(" #[0-9]+", ""),
                text.replaceAll("\n\\s*\n", "\n").strip(),
                text.replace("\n", " # note\n\n"),
                text.replace("tomo_a.tomostar", "'tomo_a.tomostar'"))) {
            assertThat(contents(read(variant))).isEqualTo(expected);
        }
        assertThat(contents(read(("\uFEFF" + text).getBytes(UTF_16LE)))).isEqualTo(expected);
    }

    @Test
    void textSurvivesARoundTrip() {
        List<String> values = List.of(
                "001", "my café/1.mrc", "", "#1", "_x", "data_1", "loop_", "it's", "say \"a\" now", "'a'", "1e3");
        Path file = folder.resolve("out.star");
        Star.of(StarTable.of("", values.size()).with("rlnImageName", values::get))
                .write(file);
        assertThat(column(Star.read(file).tables().get(0), "rlnImageName")).isEqualTo(values);
    }

    @Test
    void writesEveryTableBack() {
        Star star = Star.read(SAMPLES.resolve("relion5_2d.star"));
        star.write(folder.resolve("copy.star"));
        assertThat(contents(Star.read(folder.resolve("copy.star")))).isEqualTo(contents(star));
    }

    @Test
    void aPathIsNotAKeyword() throws IOException {
        StarTable table = read("data_\nloop_\n_rlnImageName\ndata_1/a.mrc\n_old/b.mrc\n")
                .tables()
                .get(0);
        assertThat(column(table, "rlnImageName")).containsExactly("data_1/a.mrc", "_old/b.mrc");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "data_|loop_|_a|_b|1 2|my file 2| > line 6: the row has 3 values, but data_ has 2 columns; quote",
                "data_|loop_|_a|_b|1|3 4| > line 5: the row has 1 values, but data_ has 2 columns; give every",
                "data_|loop_|_a|_b|1 2|3 > seems cut short",
                "data_|loop_|_a|_a| > line 4: the label _a appears twice",
                "data_|loop_|_a|\"open| > line 4: the quote \" is never closed",
                "data_|_a|_b|1 2| > line 2: _a has no value",
                "loop_|_a|1| > line 1: there is no data_ line",
                "|<html| > line 2: this is an HTML or XML page",
                "# nothing > is empty"
            })
    void namesTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace("|", "\r\n")))
                .isInstanceOf(FastmraException.class)
                .hasMessageContainingAll("p.star", message);
    }

    @Test
    void refusesWhatIsNotUtf8Text() {
        assertThatThrownBy(() -> read("data_\n_a café\n".getBytes(ISO_8859_1)))
                .hasMessageContainingAll("line 2", "save the file as UTF-8");
        assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("binary data");
        assertThatThrownBy(() -> read("x".repeat(1 << 21))).hasMessageContaining("limit of 1 MB");
    }

    @Test
    void refusesNumbersThatAreNot() throws IOException {
        StarTable table = read("data_\nloop_\n_a\n1,5\nnan\n2d\n").tables().get(0);
        assertThatThrownBy(() -> table.number(0, "a")).hasMessageContainingAll("line 4", "decimal point");
        assertThatThrownBy(() -> table.number(1, "a")).hasMessageContaining("line 5: _a is \"nan\"");
        assertThatThrownBy(() -> table.number(2, "a")).hasMessageContaining("not a finite number");
        assertThatThrownBy(() -> table.text(0, "b")).hasMessageContaining("has no column _b");
    }

    @Test
    void numbersAreReadToTheLastBit() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-4, 12));
            String text = String.format(Locale.ROOT, "%." + random.nextInt(12) + "f", value);
            assertThat(Double.valueOf(StarNumbers.parse(text))).isEqualTo(Double.valueOf(text));
        }
        assertThat(List.of("", "-", ".", "-.", "1.2.3", "1-", "1f", "0x1"))
                .allMatch(text -> Double.isNaN(StarNumbers.parse(text)));
    }
}
