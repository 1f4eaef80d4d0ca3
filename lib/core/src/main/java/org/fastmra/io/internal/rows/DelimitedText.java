package org.fastmra.io.internal.rows;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastmra.io.internal.InputFile;

/** Cuts a text file into cells, in whatever encoding and with whatever separator it has. */
final class DelimitedText {
    /** In the order in which a tie is settled. A space stands for any run of white space. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

    private static final int TRIAL_LINES = 100;
    private static final Pattern SPACES = Pattern.compile("[\\s\\h\uFEFF]+");

    private final InputFile file;
    private final Charset charset;

    private DelimitedText(InputFile file) {
        this.file = file;
        this.charset = charset(file);
    }

    /** Hands the lines to a function, and returns what it makes of them. */
    static <T> T read(InputFile file, Function<Stream<Line>, T> use) {
        DelimitedText text = new DelimitedText(file);
        return text.read(text.separator(), use);
    }

    /** Numbers are ASCII in every other encoding, so UTF-8 serves for them all. */
    private static Charset charset(InputFile file) {
        String head = file.headText();
        if (head.startsWith("\u00FF\u00FE") || head.matches("(?s)([^\0]\0){4}.*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("\u00FE\u00FF") || head.matches("(?s)(\0[^\0]){4}.*")) {
            return StandardCharsets.UTF_16BE;
        }
        if (head.indexOf(0) >= 0) {
            throw file.refuse(
                    "is binary, and neither text nor NPY", "save the observations as CSV, or with numpy.save");
        }
        return StandardCharsets.UTF_8;
    }

    /** The right separator leaves the largest share of cells that are numbers. */
    private char separator() {
        char best = ',';
        double most = 0;
        for (char separator : SEPARATORS) {
            List<Line> lines = read(separator, all -> all.limit(TRIAL_LINES).toList());
            double numbers = lines.stream()
                    .filter(line -> line.width() > 1)
                    .mapToLong(Line::numbers)
                    .sum();
            double share = numbers / lines.stream().mapToInt(Line::width).sum();
            if (share > most) {
                best = separator;
                most = share;
            }
        }
        return best;
    }

    private <T> T read(char separator, Function<Stream<Line>, T> use) {
        try (var reader = new BufferedReader(new InputStreamReader(file.open(0), charset))) {
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            return use.apply(separator == ' ' ? words(reader) : fields(reader, separator));
        } catch (IOException e) {
            throw file.fault(e);
        } catch (UncheckedIOException e) {
            throw file.fault(Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw file.refuse("has a quote that is never closed, or a line too long for CSV", "check its quotes");
        }
    }

    private static Stream<Line> fields(BufferedReader reader, char separator) {
        return CsvReader.builder().fieldSeparator(separator).ofCsvRecord(reader).stream()
                .map(record -> line(record.getStartingLineNumber(), record.getFields()));
    }

    private static Stream<Line> words(BufferedReader reader) {
        AtomicLong number = new AtomicLong();
        return reader.lines()
                .map(text -> line(
                        number.incrementAndGet(),
                        SPACES.splitAsStream(text)
                                .filter(word -> !word.isEmpty())
                                .toList()));
    }

    /** A quote that follows a space is still on its cell. */
    private static Line line(long number, List<String> cells) {
        Line line = new Line(number, cells);
        return cells.stream().noneMatch(cell -> cell.indexOf('"') >= 0)
                ? line
                : new Line(
                        number,
                        line.cells().stream()
                                .map(cell -> cell.replaceAll("^=?\"(.*)\"$", "$1"))
                                .toList());
    }
}
