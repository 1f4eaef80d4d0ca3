package org.fastmra.io.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the observations lie among titles, headers and labels, as the first lines show it.
 *
 * @param start the index of the first observation among those lines
 * @param header the line that names the columns, or an empty one
 * @param columns those that hold an observation's numbers
 * @param labels those that hold something else
 */
record Layout(int start, Line header, List<Integer> columns, List<Integer> labels) {
    private static final Pattern LABEL_NAME = Pattern.compile(
            "(?i)(.*[ _])?(id|idx|index|label|class)|#|no\\.?|nr\\.?|row|trial|obs|observation|unnamed.*|time(stamp)?");

    /** Such a cell shows a column of numbers, though it is none. */
    private static final Pattern MISSING = Pattern.compile("(?i)[-+]?(nan|inf(inity)?)|n/?a|null|none|#[A-Z/0]+[!?]?");

    /** So many rising whole numbers are no noise: the chance is below 1 in 40,000. */
    private static final int RISING = 8;

    /** Takes lines that are not empty, of which at least one has a number. */
    static Layout of(List<Line> lines, DecimalMark mark) {
        long usual = mode(
                lines.stream().map(Line::numbers).filter(count -> count > 0).toList());
        int start = 0;
        while (2 * lines.get(start).numbers() <= usual) {
            start++;
        }
        if (start + 1 < lines.size()
                && namesColumns(
                        values(lines.get(start).cells(), mark),
                        values(lines.get(start + 1).cells(), mark))) {
            start++;
        }
        List<Line> body = lines.subList(start, lines.size()).stream()
                .filter(line -> 2 * line.numbers() > usual)
                .toList();
        int width = mode(body.stream().map(Line::width).toList());
        Line header = lines.subList(0, start).stream()
                .filter(line -> line.width() >= width)
                .findFirst()
                .orElse(new Line(0, List.of()));
        int widest = Math.max(
                header.width(), body.stream().mapToInt(Line::width).max().orElse(0));
        List<Integer> columns = new ArrayList<>();
        List<Integer> labels = new ArrayList<>();
        for (int column = 0; column < widest; column++) {
            int at = column;
            List<String> cells = body.stream()
                    .map(line -> line.cell(at))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            boolean leads = columns.isEmpty();
            boolean unnamed = header.width() > 0 && header.cell(column).isEmpty();
            if (cells.isEmpty() && header.cell(column).isEmpty() && (leads || column >= width || unnamed)) {
                continue;
            }
            if ((leads && unnamed)
                    || (cells.isEmpty() && (leads || column >= width))
                    || LABEL_NAME.matcher(header.cell(column)).matches()
                    || isText(cells)
                    || (leads && counts(cells, mark))) {
                labels.add(column);
            } else if (column < width) {
                columns.add(column);
            }
        }
        return new Layout(start, header, columns, labels);
    }

    /** Returns the commonest value, and of several the largest. */
    private static <T extends Comparable<T>> T mode(List<T> values) {
        return values.stream()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<T, Long>comparingByValue().thenComparing(Map.Entry::getKey, Comparator.naturalOrder()))
                .orElseThrow()
                .getKey();
    }

    private static double[] values(List<String> cells, DecimalMark mark) {
        return cells.stream()
                .mapToDouble(mark::parse)
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    /** A header of indices or angles rises in even steps. So does a ramp, but the next line is then a shift of it. */
    private static boolean namesColumns(double[] first, double[] second) {
        return risesEvenly(first)
                && !risesEvenly(second)
                && !Arrays.equals(first, Arrays.stream(second).sorted().toArray());
    }

    private static boolean risesEvenly(double[] values) {
        if (values.length < 3) {
            return false;
        }
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        // Rounded angles are uneven, but a few noisy numbers would pass such a test by chance.
        double tolerance = (values.length < 6 ? 1e-3 : 0.1) * step;
        return step > 0
                && IntStream.range(0, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[0] - i * step) <= tolerance);
    }

    private static boolean isText(List<String> cells) {
        return cells.stream().noneMatch(DecimalMark::isNumber)
                && !cells.stream().allMatch(cell -> MISSING.matcher(cell).matches());
    }

    private static boolean counts(List<String> cells, DecimalMark mark) {
        double[] values = values(cells, mark);
        return values.length >= RISING
                && IntStream.range(0, values.length)
                        .allMatch(i -> values[i] == Math.rint(values[i]) && (i == 0 || values[i] > values[i - 1]));
    }

    /** Returns a column as a message names it. */
    String describe(int column) {
        String name = header.cell(column);
        return "column " + (column + 1) + (name.isEmpty() ? "" : " (\"" + name + "\")");
    }
}
