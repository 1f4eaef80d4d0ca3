package org.fastmra.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fastmra.notebook.internal.Columns;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The arithmetic on tidy tables that {@link Notebook} offers. */
final class Summaries {
    private Summaries() {}

    static Table summarise(Table table, String value, List<String> by) {
        double[] values = Columns.values(table, value).toArray();
        List<Column<?>> keys = new ArrayList<>();
        by.forEach(name -> keys.add(Columns.any(table, name)));
        Map<List<Object>, DescriptiveStatistics> groups = new LinkedHashMap<>();
        for (int row = 0; row < values.length; row++) {
            List<Object> key = new ArrayList<>();
            for (Column<?> column : keys) {
                key.add(column.get(row));
            }
            DescriptiveStatistics group = groups.computeIfAbsent(key, k -> new DescriptiveStatistics());
            if (!Double.isNaN(values[row])) {
                group.addValue(values[row]);
            }
        }
        List<String> names = new ArrayList<>(by);
        names.addAll(List.of("count", "mean", "sd", "median", "min", "max", "se"));
        var rows = new Rows(names);
        groups.forEach((key, group) -> {
            List<Object> row = new ArrayList<>(key);
            double sd = group.getN() > 1 ? group.getStandardDeviation() : Double.NaN;
            row.addAll(List.of(
                    group.getN(),
                    group.getMean(),
                    sd,
                    group.getPercentile(50),
                    group.getMin(),
                    group.getMax(),
                    sd / Math.sqrt((double) group.getN())));
            rows.add(row.toArray());
        });
        return rows.table();
    }

    static Table where(Table table, String name, Object value) {
        Column<?> column = Columns.any(table, name);
        int[] rows = IntStream.range(0, table.rowCount())
                .filter(row -> matches(value, column.get(row)))
                .toArray();
        if (rows.length == 0) {
            throw new IllegalArgumentException("No row has " + name + " = " + value + "; use one of "
                    + column.asList().stream().distinct().limit(12).toList() + ".");
        }
        return table.rows(rows);
    }

    /** Numbers match whatever their type, and despite rounding in the last digits. */
    private static boolean matches(Object wanted, @Nullable Object found) {
        if (wanted instanceof Number a && found instanceof Number b) {
            return Math.abs(a.doubleValue() - b.doubleValue()) <= 1e-12 * Math.abs(a.doubleValue());
        }
        return wanted.equals(found);
    }

    static double exponent(Table table, String x, String y) {
        double[] xs = Columns.values(table, x).map(Math::log).toArray();
        double[] ys = Columns.values(table, y).map(Math::log).toArray();
        var line = new SimpleRegression();
        for (int i = 0; i < xs.length; i++) {
            line.addData(xs[i], ys[i]);
        }
        if (Arrays.stream(xs).distinct().count() < 2 || !Double.isFinite(line.getSlope())) {
            throw new IllegalArgumentException("No power law fits " + y + " against " + x
                    + "; give positive, finite values, at two or more values of " + x + ".");
        }
        return line.getSlope();
    }
}
