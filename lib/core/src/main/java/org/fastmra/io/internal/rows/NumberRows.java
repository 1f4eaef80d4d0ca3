package org.fastmra.io.internal.rows;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.data.internal.HeldRows;

/** Takes the numbers from lines of cells, an observation a line. It says what it leaves out, unless that is plain text. */
final class NumberRows {
    private static final int HEAD_LINES = 200;
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand |sub)?(total|sum|mean|average|avg)s?:?");
    private static final Pattern COMPLEX = Pattern.compile("\\(?[-+\\d.eE ]*\\d[ij]\\)?");

    private final String origin;
    private final String unit;
    private final DecimalMark mark;
    private final Layout layout;
    private final HeldRows.Builder rows;

    private NumberRows(String origin, String unit, List<Line> head) {
        this.origin = origin;
        this.unit = unit;
        if (head.stream().allMatch(line -> line.numbers() == 0)) {
            boolean complex =
                    head.stream().flatMap(line -> line.cells().stream()).anyMatch(COMPLEX.asMatchPredicate());
            throw new FastmraException(origin
                    + (complex
                            ? " has complex numbers; save Fourier coefficients with numpy.save, or give real samples."
                            : " has no numbers; give one observation a " + unit + "."));
        }
        mark = mark(head);
        layout = Layout.of(head, mark);
        if (layout.columns().isEmpty()) {
            throw new FastmraException(origin + " has only labels; give one observation a " + unit + ".");
        }
        rows = new HeldRows.Builder(layout.columns().size());
    }

    /** {@code origin} starts each message, and {@code unit} is what it calls a line. */
    static HeldRows read(String origin, String unit, Stream<Line> all) {
        Iterator<Line> lines =
                all.filter(line -> line.width() > 0 && !isComment(line)).iterator();
        List<Line> head = new ArrayList<>();
        while (head.size() < HEAD_LINES && lines.hasNext()) {
            head.add(lines.next());
        }
        NumberRows reader = new NumberRows(origin, unit, head);
        head.subList(reader.layout.start(), head.size()).forEach(reader::add);
        lines.forEachRemaining(reader::add);
        reader.announce(head.subList(0, reader.layout.start()));
        return reader.rows.build();
    }

    /** "#" alone names a column, "#12" labels a row, and "#N/A" is a spreadsheet's error. */
    private static boolean isComment(Line line) {
        String first = line.cell(0);
        return (first.startsWith("#") || first.startsWith("%") || first.startsWith("//"))
                && !first.matches("#\\d+|#[A-Z/0]+[!?]|#N/A");
    }

    private DecimalMark mark(List<Line> head) {
        List<String> cells = head.stream()
                .flatMap(line -> line.cells().stream())
                .filter(DecimalMark::isNumber)
                .toList();
        return DecimalMark.of(cells).orElseGet(() -> {
            cells.stream().filter(cell -> cell.contains(",")).findFirst().ifPresent(cell -> {
                throw new FastmraException(
                        origin + " has numbers such as " + cell + ", whose comma may mark decimals or"
                                + " thousands; save them with a decimal point and no separator of thousands.");
            });
            return DecimalMark.POINT;
        });
    }

    private void add(Line line) {
        if (line.cells().equals(layout.header().cells())) {
            return;
        }
        boolean isRemark =
                line.numbers() == 0 && 2 * line.width() <= layout.columns().size();
        if (isRemark || layout.labels().stream().map(line::cell).anyMatch(SUMMARY.asMatchPredicate())) {
            Feedback.current().warn(place(line) + " (\"" + line.cell(0) + "\") is no observation, and is left out.");
            return;
        }
        int last = line.width() - 1;
        if (last > layout.columns().get(layout.columns().size() - 1)
                && !layout.labels().contains(last)
                && DecimalMark.isNumber(line.cell(last))) {
            throw new FastmraException(place(line) + " has more numbers than the others, which have "
                    + layout.columns().size() + "; give every " + unit + " the same number.");
        }
        rows.add(layout.columns().stream()
                .mapToDouble(column -> value(line, column))
                .toArray());
    }

    private double value(Line line, int column) {
        String cell = line.cell(column);
        double value = mark.parse(cell);
        if (Float.isFinite((float) value)) {
            return value;
        }
        String fault;
        if (cell.isEmpty()) {
            fault = "there is no value; fill it in";
        } else if (!Double.isNaN(value)) {
            fault = cell + " is too large; scale all values to below 1e38";
        } else if (DecimalMark.isNumber(cell)) {
            fault = cell + " has another decimal mark than the other numbers; use the same one";
        } else {
            fault = "\"" + cell.substring(0, Math.min(cell.length(), 40)) + "\" is not a finite number; correct it";
        }
        throw new FastmraException(
                place(line) + ", " + layout.describe(column) + ": " + fault + ", or remove the " + unit + ".");
    }

    private String place(Line line) {
        return origin + ", " + unit + " " + line.number();
    }

    private void announce(List<Line> above) {
        above.stream()
                .filter(line -> line.number() > 0 && line.numbers() == line.width())
                .forEach(line ->
                        Feedback.current().warn(place(line) + " is taken as a heading, not as an observation."));
        if (!layout.labels().isEmpty()) {
            Feedback.current()
                    .warn(origin + " has labels, or nothing, in "
                            + layout.labels().stream().map(layout::describe).collect(Collectors.joining(" and "))
                            + "; the other " + layout.columns().size() + " columns are read.");
        }
    }
}
