package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.so2.So2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static final int COUNT = 12;

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static double[] row(int i) {
        return new double[] {0.5 - i % 5, 1234.25, -0.125 * (i + 1), i % 3 + 0.75};
    }

    private static String line(int i) {
        return Arrays.stream(row(i)).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    private static String lines(IntFunction<String> line) {
        return IntStream.range(0, COUNT).mapToObj(i -> line.apply(i) + "\n").collect(Collectors.joining());
    }

    private List<double[]> read(String text, Charset charset) throws IOException {
        Path file = Files.write(folder.resolve("rows.csv"), text.getBytes(charset));
        return So2.observations(file).stream().map(y -> y.samples(4)).toList();
    }

    private void assertRight(List<double[]> rows) {
        assertThat(rows).hasSize(COUNT);
        for (int i = 0; i < COUNT; i++) {
            assertThat(rows.get(i)).containsExactly(row(i), within(1e-3));
        }
    }

    /** A name, the text, and words of the one notice that it gives. */
    static Stream<Arguments> forms() {
        String plain = lines(CsvTest::line);
        return Stream.of(
                Arguments.of("plain", plain, ""),
                Arguments.of("Windows", "\uFEFFa,b,c,d\r\n" + plain.replace("\n", "\r\n") + ",,,\r\n", ""),
                Arguments.of("old Mac", plain.replace('\n', '\r'), ""),
                Arguments.of("titles", "Run 5,,,\n\"of 3, May\",7,,\n\na,b,c,d\nmV,mV,mV,mV\n" + plain, ""),
                Arguments.of(
                        "German",
                        "sep=;\n" + plain.replace(',', ';').replace('.', ',').replace("1234", "1.234"),
                        ""),
                Arguments.of(
                        "French", plain.replace(',', '\t').replace('.', ',').replace("1234", "1\u202F234"), ""),
                Arguments.of(
                        "thousands", plain.replace("1234.25", "\"1,234.25\"").replace('-', '−'), ""),
                Arguments.of(
                        "numpy.savetxt",
                        "# a b c d\n" + plain.replace(",", "e+00   ").replace("\n", "\n  "),
                        ""),
                Arguments.of("padded", lines(i -> " \"" + line(i).replace(",", "\" , \"") + "\","), ""),
                Arguments.of("joined", "a,b,c,d\n" + lines(i -> (i == 5 ? "\na,b,c,d\n" : "") + line(i)), ""),
                Arguments.of("pandas", ",0,1,2,3\n" + lines(i -> i + "," + line(i)), "in column 1"),
                Arguments.of(
                        "a named column with no values", "a,b,c,d,e\n" + lines(i -> line(i) + ","), "column 5 (\"e\")"),
                Arguments.of("pandas without an index", "0,1,2,3\n" + plain, "line 1 is taken as a heading"),
                Arguments.of("angles", "0,1.571,3.142,4.712\n" + plain, "line 1 is taken as a heading"),
                Arguments.of(
                        "R",
                        "\"a\" \"b\" \"c\" \"d\"\n" + lines(i -> "\"" + i + "\" " + line(i).replace(',', ' ')),
                        "column 1"),
                Arguments.of(
                        "names",
                        "cell,a,b,c,d,id\n" + lines(i -> "x " + i + "," + line(i) + ",7"),
                        "column 6 (\"id\")"),
                Arguments.of("a remark", plain + "Exported today\n", "line 13 (\"Exported today\") is no observation"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void readsAFileAsPeopleSaveIt(String name, String text, String notice) throws IOException {
        assertRight(read(text, StandardCharsets.UTF_8));
        assertThat(heard.warnings).hasSize(notice.isEmpty() ? 0 : 1).allMatch(warning -> warning.contains(notice));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsOtherEncodings(String charset) throws IOException {
        assertRight(read("µ1,µ2,µ3,µ4\n" + lines(CsvTest::line), Charset.forName(charset)));
    }

    @Test
    void aTotalIsNoObservation() throws IOException {
        assertRight(read(lines(i -> "x," + line(i)) + "Total,1,2,3,4\n", StandardCharsets.UTF_8));
    }

    @Test
    void shiftsOfARampAreAllObservations() throws IOException {
        assertThat(read("1,2,3,4\n2,3,4,1\n3,4,1,2\n", StandardCharsets.UTF_8)).hasSize(3);
        assertThat(heard.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5,,3,4      | line 301, column 2: there is no value
            1.5,2,3       | line 301, column 4: there is no value
            1.5,2,3,4,5   | line 301 has more numbers than the others, which have 4
            1.5,NaN,3,4   | "NaN" is not a finite number
            #N/A,2,3,4    | "#N/A" is not a finite number
            1.5,2,3f,4    | "3f" is not a finite number
            1.5,2,1e99,4  | 1e99 is too large
            1.5,"2,5",3,4 | 2,5 has another decimal mark
            """)
    void aBadLineIsNamed(String line, String message) {
        assertThatThrownBy(() -> read(lines(CsvTest::line).repeat(25) + line, StandardCharsets.UTF_8))
                .isInstanceOf(FastmraException.class)
                .hasMessageContaining("rows.csv")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c/                       | has no numbers
            1.5/2.5/3.5/                 | has 1 number a row
            1,234;5,678;1,111/           | may mark decimals or thousands
            (1+2j),(3+4j)/               | has complex numbers
            1,x,3,4/5,6,7,8/9,1,2,3/     | line 1, column 2: "x" is not a finite number
            1,nan,3,4/5,nan,7,8/         | line 1, column 2: "nan" is not a finite number
            """)
    void aFileThatCannotBeReadSaysWhy(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), StandardCharsets.UTF_8))
                .hasMessageContaining(message);
    }
}
