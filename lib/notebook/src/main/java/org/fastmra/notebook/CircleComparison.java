package org.fastmra.notebook;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.data.Estimate;
import org.fastmra.notebook.internal.Labels;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.notebook.internal.figure.CirclePicture;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import tech.tablesaw.api.Table;

/** Estimates of one signal on the circle, each aligned to it and scored. It draws them over the truth. Immutable. */
public final class CircleComparison {
    private static final String TRUTH = "truth";

    private final CircleSignal truth;
    private final List<Estimate<CircleSignal>> estimates;

    CircleComparison(CircleSignal truth, List<? extends Estimate<CircleSignal>> estimates) {
        if (estimates.isEmpty()) {
            throw new IllegalArgumentException("There is nothing to compare with the signal; give an estimate.");
        }
        this.truth = truth;
        var labels = new Labels(List.of(TRUTH));
        this.estimates = estimates.stream()
                .map(estimate -> estimate.labelled(labels.distinct(estimate.label())))
                .toList();
    }

    /** Returns a new table with a row for each estimate: {@code method}, {@code error} (the relative MSE), {@code seconds}, {@code iterations} and {@code notes}. */
    public Table table() {
        var rows = new Rows(List.of("method", "error", "seconds", "iterations", "notes"));
        for (Estimate<CircleSignal> estimate : estimates) {
            rows.add(
                    estimate.label(),
                    So2.mse(estimate.signal(), truth),
                    estimate.seconds(),
                    estimate.trace().isEmpty() ? null : estimate.trace().size(),
                    estimate.stopReason().orElse(""));
        }
        return rows.table();
    }

    /** Returns the graphs of the truth and of each aligned estimate. */
    public Figure figure() {
        List<String> labels = new ArrayList<>(List.of(TRUTH));
        List<CircleSignal> signals = new ArrayList<>(List.of(truth));
        for (Estimate<CircleSignal> estimate : estimates) {
            labels.add(estimate.label());
            signals.add(So2.align(estimate.signal(), truth));
        }
        return new Figure(CirclePicture.of(labels, signals, toString()));
    }

    @Override
    public String toString() {
        return TableFormats.text(table());
    }
}
