package org.fastmra.notebook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.notebook.internal.Columns;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.notebook.internal.figure.Curve;
import org.fastmra.notebook.internal.figure.LinePicture;
import org.fastmra.notebook.internal.figure.LinePicture.Dimension;
import tech.tablesaw.api.Table;

/**
 * A line chart of one column of a tidy table against another. Immutable: each step returns a new plot.
 *
 * <pre>{@code
 * plot(summary, "sigma", "mean").by("method").band("min", "max").logX().logY().labels("noise σ", "relative MSE")
 * }</pre>
 *
 * A curve named after a method has that method's colour in every figure. Points that are not finite, or not positive on
 * a logarithmic axis, leave a gap and are counted under the chart; if none is left, drawing fails with that reason.
 */
public final class Plot {
    private static final int GUIDE_POINTS = 9;

    private record Guide(String label, DoubleUnaryOperator function) {}

    /** The lower and the upper end at each row of the table; both are empty if there is no spread. */
    private record Spread(double[] low, double[] high, Curve.Style style) {}

    private final Table table;
    private final String x;
    private final String y;
    // Set only on a fresh copy, before it is returned.
    private String group = "";
    private String title = "";
    private Spread spread = new Spread(new double[0], new double[0], Curve.Style.BAND);
    private List<Curve> rings = List.of();
    private List<Guide> guides = List.of();
    private Dimension horizontal;
    private Dimension vertical;

    Plot(Table ownedTable, String x, String y) {
        this.table = ownedTable;
        this.x = Columns.numeric(table, x).name();
        this.y = Columns.numeric(table, y).name();
        this.horizontal = new Dimension(x, false);
        this.vertical = new Dimension(y, false);
    }

    /** Draws one curve for each value of this column, in the order in which they first appear. */
    public Plot by(String column) {
        return with(plot -> plot.group = Columns.any(table, column).name());
    }

    /** Shades each curve's spread, between the values of two columns. */
    public Plot band(String low, String high) {
        return with(plot -> plot.spread = new Spread(values(low), values(high), Curve.Style.BAND));
    }

    /** Draws a bar through each point, between the values of two columns. It takes the place of a band. */
    public Plot errorBars(String low, String high) {
        return with(plot -> plot.spread = new Spread(values(low), values(high), Curve.Style.BARS));
    }

    /** The same for bars that reach a column's value above and below each point, such as "se" or "sd" of a summary. */
    public Plot errorBars(String column) {
        return errorBars(values(column));
    }

    /** The same with a reach for each point, in the order in which the points were given. */
    public Plot errorBars(double[] reach) {
        double[] middle = values(y);
        if (reach.length != middle.length || Arrays.stream(reach).anyMatch(length -> length < 0)) {
            throw new IllegalArgumentException("There are " + middle.length + " points and " + reach.length
                    + " error bars; give a length of 0 or more for each point.");
        }
        double[] low = new double[reach.length];
        double[] high = new double[reach.length];
        Arrays.setAll(low, i -> middle[i] - reach[i]);
        Arrays.setAll(high, i -> middle[i] + reach[i]);
        return with(plot -> plot.spread = new Spread(low, high, Curve.Style.BARS));
    }

    /** Rings the points at which a column is above 0, and says in the legend what that means. */
    public Plot mark(String label, String column) {
        double[] flags = values(column);
        List<Integer> rows = IntStream.range(0, flags.length)
                .filter(row -> flags[row] > 0)
                .boxed()
                .toList();
        var marked = new Curve(
                label, at(rows, values(x)), at(rows, values(y)), new double[0], new double[0], Curve.Style.RINGS);
        return with(plot -> plot.rings = rows.isEmpty() ? rings : List.of(marked));
    }

    /** Makes the horizontal axis logarithmic. */
    public Plot logX() {
        return with(plot -> plot.horizontal = new Dimension(horizontal.label(), true));
    }

    /** Makes the vertical axis logarithmic. */
    public Plot logY() {
        return with(plot -> plot.vertical = new Dimension(vertical.label(), true));
    }

    /** Names the axes, in place of the columns' names. */
    public Plot labels(String xLabel, String yLabel) {
        return with(plot -> {
            plot.horizontal = new Dimension(xLabel, horizontal.logarithmic());
            plot.vertical = new Dimension(yLabel, vertical.logarithmic());
        });
    }

    /** Puts a title above the chart. */
    public Plot title(String text) {
        return with(plot -> plot.title = text);
    }

    /** Adds a dashed line for what theory predicts: a level or a power of x. It does not widen the axes. */
    public Plot guide(String label, DoubleUnaryOperator function) {
        List<Guide> all = new ArrayList<>(guides);
        all.add(new Guide(label, function));
        return with(plot -> plot.guides = List.copyOf(all));
    }

    /** Returns the picture. */
    public Figure figure() {
        List<Curve> lines =
                Stream.concat(guides.stream().map(this::sample), rings.stream()).toList();
        return new Figure(LinePicture.of(title, horizontal, vertical, curves(), lines));
    }

    /** Writes the picture as PNG, SVG or PDF, by the end of the name, and returns the file. */
    public Path save(Path file) {
        return figure().save(file);
    }

    /** The same for the file of this name. */
    public Path save(String file) {
        return save(Path.of(file));
    }

    private List<Curve> curves() {
        double[] xs = values(x);
        double[] ys = values(y);
        Map<Object, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Object key = group.isEmpty() ? "" : table.column(group).get(row);
            groups.computeIfAbsent(key, k -> new ArrayList<>()).add(row);
        }
        List<Curve> curves = new ArrayList<>();
        groups.forEach((key, rows) -> {
            rows.sort(Comparator.comparingDouble(table.numberColumn(x)::getDouble));
            curves.add(new Curve(
                    (key instanceof Number ? group + " = " : "") + Numbers.readable(key),
                    at(rows, xs),
                    at(rows, ys),
                    at(rows, spread.low()),
                    at(rows, spread.high()),
                    spread.style()));
        });
        return curves;
    }

    private double[] values(String column) {
        return Columns.values(table, column).toArray();
    }

    private static double[] at(List<Integer> rows, double[] values) {
        return values.length == 0
                ? values
                : rows.stream().mapToDouble(row -> values[row]).toArray();
    }

    private Curve sample(Guide guide) {
        boolean log = horizontal.logarithmic();
        var range = Columns.values(table, x)
                .map(value -> log ? Math.log(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double[] xs = new double[GUIDE_POINTS];
        double[] ys = new double[GUIDE_POINTS];
        for (int i = 0; i < GUIDE_POINTS; i++) {
            double at = range.getMin() + (range.getMax() - range.getMin()) * i / (GUIDE_POINTS - 1);
            xs[i] = log ? Math.exp(at) : at;
            ys[i] = guide.function().applyAsDouble(xs[i]);
        }
        return Curve.of(guide.label(), xs, ys);
    }

    private Plot with(Consumer<Plot> change) {
        var copy = new Plot(table, x, y);
        copy.group = group;
        copy.title = title;
        copy.spread = spread;
        copy.rings = rings;
        copy.guides = guides;
        copy.horizontal = horizontal;
        copy.vertical = vertical;
        change.accept(copy);
        return copy;
    }

    @Override
    public String toString() {
        return "Plot of " + y + " against " + x + (group.isEmpty() ? "" : " by " + group) + ", " + table.rowCount()
                + " points; save(file) writes it";
    }
}
