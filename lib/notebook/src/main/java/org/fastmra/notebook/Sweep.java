package org.fastmra.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.internal.Checks;
import org.fastmra.notebook.internal.Batch;
import org.fastmra.notebook.internal.Labels;
import org.fastmra.notebook.internal.Signals;
import tech.tablesaw.api.Table;

/**
 * An experiment over parameters × trials × methods, in which all methods get the same data. Immutable.
 *
 * <pre>{@code
 * var runs = sweep("sigma", logSpace(0.1, 10, 9)).trials(10).run(
 *         List.of(So2.fastMle(), So2.em()),
 *         at -> So2.randomSignal(5, at.trial()),
 *         (signal, at) -> simulate(signal).noise(at.get("sigma")).seed(at.trial()));
 * }</pre>
 */
public final class Sweep {
    private static final List<String> RESULT_COLUMNS =
            List.of("trial", "method", "error", "seconds", "iterations", "stop");

    /** One combination of the parameters' values, and one trial. */
    public static final class Point {
        private final Map<String, Double> values;
        private final int trial;

        private Point(Map<String, Double> values, int trial) {
            this.values = values;
            this.trial = trial;
        }

        /** Returns the value of a parameter. */
        public double get(String parameter) {
            Double value = values.get(parameter);
            if (value == null) {
                throw new IllegalArgumentException(
                        "The sweep has no parameter \"" + parameter + "\"; use one of " + values.keySet() + ".");
            }
            return value;
        }

        /** Returns the value of a parameter that counts something, rounded. */
        public int count(String parameter) {
            return Math.toIntExact(Math.round(get(parameter)));
        }

        /** Returns the number of the trial, from 1: a seed. */
        public int trial() {
            return trial;
        }

        @Override
        public String toString() {
            var text = new StringBuilder();
            values.forEach((name, value) -> text.append(name + " " + Checks.brief(value) + ", "));
            return text + "trial " + trial;
        }
    }

    private final List<String> parameters;
    private final List<Map<String, Double>> grid;
    private final int trials;

    Sweep() {
        this(List.of(), List.of(Map.of()), 1);
    }

    private Sweep(List<String> parameters, List<Map<String, Double>> grid, int trials) {
        this.parameters = List.copyOf(parameters);
        this.grid = List.copyOf(grid);
        this.trials = trials;
    }

    /** Returns this sweep with one more parameter, each of whose values is tried with each of the others'. */
    public Sweep and(String parameter, double... values) {
        if (parameters.contains(parameter) || RESULT_COLUMNS.contains(parameter)) {
            throw new IllegalArgumentException(
                    "The results already have a column \"" + parameter + "\"; give the parameter another name.");
        }
        if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("The values of " + parameter + " are " + Arrays.toString(values)
                    + "; give one or more finite numbers.");
        }
        List<Map<String, Double>> finer = new ArrayList<>();
        for (Map<String, Double> earlier : grid) {
            for (double value : values) {
                Map<String, Double> point = new LinkedHashMap<>(earlier);
                point.put(parameter, value);
                finer.add(point);
            }
        }
        List<String> names = new ArrayList<>(parameters);
        names.add(parameter);
        return new Sweep(names, finer, trials);
    }

    /** Returns this sweep with so many trials at each point, in place of one. */
    public Sweep trials(int count) {
        return new Sweep(parameters, grid, (int) Checks.atLeast("The number of trials", count, 1));
    }

    /**
     * Runs every method at every point, under one progress bar. With {@link Notebook#cached(List)} methods, a run that
     * was stopped resumes.
     *
     * @param truth gives the signal at a point
     * @param data gives the observations of that signal
     * @return a row for each fit: a column for each parameter, then "trial", "method", "error" after
     *     alignment (relative MSE over SO(2), relative L2 over SO(3) and by {@code SoN}), "seconds", "iterations" and the
     *     reason to "stop"
     */
    public <S> Table run(
            List<? extends Estimator<S>> methods,
            Function<Point, S> truth,
            BiFunction<S, Point, Observations<S>> data) {
        Checks.atLeast("The number of methods", methods.size(), 1);
        List<String> columns = new ArrayList<>(parameters);
        columns.addAll(RESULT_COLUMNS);
        var rows = new Rows(columns);
        try (var batch = new Batch("Sweep", (long) grid.size() * trials * methods.size())) {
            for (Map<String, Double> values : grid) {
                for (int trial = 1; trial <= trials; trial++) {
                    var point = new Point(values, trial);
                    S signal = truth.apply(point);
                    Observations<S> observations = data.apply(signal, point);
                    var labels = new Labels(List.of());
                    for (Estimator<S> method : methods) {
                        Estimate<S> estimate = batch.next(point + ", " + method.name(), () -> method.fit(observations));
                        rows.add(row(point, labels.distinct(estimate.label()), estimate, signal));
                    }
                }
            }
        }
        return rows.table();
    }

    private static <S> Object[] row(Point point, String label, Estimate<S> estimate, S truth) {
        List<Object> row = new ArrayList<>(point.values.values());
        row.addAll(List.of(
                point.trial,
                label,
                Signals.error(estimate.signal(), truth),
                estimate.seconds(),
                estimate.trace().size(),
                estimate.stopReason().orElse("")));
        return row.toArray();
    }

    @Override
    public String toString() {
        return "Sweep over " + String.join(" × ", parameters) + ": " + grid.size() + " points, " + trials
                + (trials == 1 ? " trial" : " trials") + " at each";
    }
}
