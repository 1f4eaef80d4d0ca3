package org.fastmra.notebook.internal.figure;

import java.awt.Graphics2D;
import java.util.stream.DoubleStream;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.AxesChartSeries;

/** A user's own XChart chart, drawn in the style that it was given. */
public final class ChartPicture {
    private ChartPicture() {}

    public static Drawing of(Chart<?, ?> chart) {
        if (chart.getSeriesMap().isEmpty()) {
            throw new IllegalArgumentException("The chart has no series; add one with addSeries.");
        }
        chart.getSeriesMap().forEach((name, series) -> {
            if (series instanceof AxesChartSeries data
                    && DoubleStream.of(data.getXMax() - data.getXMin(), data.getYMax() - data.getYMin())
                            .anyMatch(range -> range == Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        "The series \"" + name + "\" has an infinite range; put NaN in place of infinite values.");
            }
        });
        String title = chart.getTitle() == null || chart.getTitle().isBlank() ? "Chart" : chart.getTitle();
        String description =
                title + ": " + String.join(", ", chart.getSeriesMap().keySet());
        return new Drawing(chart.getWidth(), chart.getHeight(), description, g -> paint(chart, g));
    }

    private static void paint(Chart<?, ?> chart, Graphics2D g) {
        try {
            chart.paint(g, chart.getWidth(), chart.getHeight());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "XChart cannot draw this chart (" + e.getMessage() + "); leave such values out, or use plot().", e);
        }
    }
}
