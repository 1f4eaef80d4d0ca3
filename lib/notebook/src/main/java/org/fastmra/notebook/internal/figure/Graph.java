package org.fastmra.notebook.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Curves on two axes, in a frame whose place is exact so that panels line up. XChart gets positions from 0 to 1, and
 * so never meets the zeros, infinities and empty ranges on which it throws or loops.
 */
record Graph(Axis x, Axis y, List<Curve> curves, List<Pen> pens) {
    private static final int BAND_OPACITY = 36;

    /** Paints within {@code frame}, and the axes' text to the left of it and below. */
    void paint(Graphics2D g, Rectangle frame, Text lettering) {
        g.setStroke(new BasicStroke(0.7f));
        for (Axis.Tick tick : x.ticks(Math.max(3, frame.width / 65))) {
            double at = frame.x + x.position(tick.value()) * frame.width;
            line(g, Palette.INK, at, frame.getMaxY(), at, frame.getMaxY() + length(tick));
            if (!tick.label().isEmpty()) {
                line(g, Palette.GRID, at, frame.y, at, frame.getMaxY());
                lettering.centred(g, tick.label(), at, frame.getMaxY() + 5 + lettering.size());
            }
        }
        for (Axis.Tick tick : yTicks(frame.height)) {
            double at = frame.getMaxY() - y.position(tick.value()) * frame.height;
            line(g, Palette.INK, frame.x - length(tick), at, frame.x, at);
            if (!tick.label().isEmpty()) {
                line(g, Palette.GRID, frame.x, at, frame.getMaxX(), at);
                lettering.right(g, tick.label(), frame.x - 7, at + lettering.size() * 0.36);
            }
        }
        lettering.centred(
                g,
                lettering.fit(x.label(), frame.width + 30),
                frame.getCenterX(),
                frame.getMaxY() + 8 + 2.2 * lettering.size());
        lettering.upwards(
                g,
                lettering.fit(y.label(), frame.height + 30),
                frame.x - 15 - tickWidth(frame.height, lettering),
                frame.getCenterY());
        new Drawing(frame.width, frame.height, "", inner -> chart().paint(inner, frame.width, frame.height))
                .paintAt(g, frame.x, frame.y);
        for (int i = 0; i < curves.size(); i++) {
            decorate(g, frame, curves.get(i), pens.get(i));
        }
        g.setStroke(new BasicStroke(0.8f));
        line(g, Palette.INK, frame.x, frame.y, frame.x, frame.getMaxY());
        line(g, Palette.INK, frame.x, frame.getMaxY(), frame.getMaxX(), frame.getMaxY());
    }

    /** Draws error bars and rings. A bar that a logarithmic axis cannot end runs to the frame, with no cap. */
    private void decorate(Graphics2D g, Rectangle frame, Curve curve, Pen pen) {
        for (int i : shown(curve.y(), y)
                .filter(i -> !Double.isNaN(x.position(curve.x()[i])))
                .toArray()) {
            double at = frame.x + x.position(curve.x()[i]) * frame.width;
            double middle = frame.getMaxY() - y.position(curve.y()[i]) * frame.height;
            if (curve.style() == Curve.Style.RINGS) {
                pen.ring(g, at, middle);
            } else if (curve.style() == Curve.Style.BARS) {
                g.setStroke(new BasicStroke(1.1f));
                for (double end : new double[] {curve.low()[i], curve.high()[i]}) {
                    double height = frame.getMaxY() - y.position(end) * frame.height;
                    if (!Double.isNaN(height)) {
                        line(g, pen.color(), at, middle, at, height);
                        line(g, pen.color(), at - 3, height, at + 3, height);
                    } else if (end <= 0) {
                        line(g, pen.color(), at, middle, at, frame.getMaxY());
                    }
                }
            }
        }
    }

    /** Returns the width of the widest label on the vertical axis. */
    double tickWidth(int frameHeight, Text lettering) {
        return yTicks(frameHeight).stream()
                .mapToDouble(tick -> lettering.width(tick.label()))
                .max()
                .orElse(0);
    }

    private List<Axis.Tick> yTicks(int frameHeight) {
        return y.ticks(Math.max(3, frameHeight / 45));
    }

    private static double length(Axis.Tick tick) {
        return tick.label().isEmpty() ? 2 : 4;
    }

    private static void line(Graphics2D g, Color color, double x1, double y1, double x2, double y2) {
        g.setColor(color);
        g.draw(new Line2D.Double(x1, y1, x2, y2));
    }

    private XYChart chart() {
        var chart = new XYChart(1, 1);
        var clear = new Color(0, true);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(clear).setPlotBackgroundColor(clear).setPlotBorderVisible(false);
        style.setChartTitleVisible(false).setLegendVisible(false).setChartPadding(0);
        style.setPlotContentSize(1).setMarkerSize(Pen.MARK_SIZE);
        style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
        style.setPlotMargin(0)
                .setXAxisMin(0.0)
                .setXAxisMax(1.0)
                .setYAxisMin(0.0)
                .setYAxisMax(1.0);
        for (int i = 0; i < curves.size(); i++) {
            addBand(chart, "band " + i, curves.get(i), pens.get(i).color());
        }
        for (int i = 0; i < curves.size(); i++) {
            addLine(chart, "curve " + i, curves.get(i), pens.get(i));
        }
        return chart;
    }

    private void addLine(XYChart chart, String name, Curve curve, Pen pen) {
        int[] points = shown(curve.x(), x).toArray();
        if (points.length > 0 && curve.style() != Curve.Style.RINGS) {
            XYSeries series = chart.addSeries(name, positions(curve.x(), points, x), positions(curve.y(), points, y));
            series.setMarker(pen.marker()).setMarkerColor(pen.color());
            series.setLineColor(pen.color()).setLineStyle(pen.stroke());
        }
    }

    private void addBand(XYChart chart, String name, Curve curve, Color color) {
        int[] out = shown(curve.low(), y)
                .filter(i -> !Double.isNaN(x.position(curve.x()[i]) + y.position(curve.high()[i])))
                .toArray();
        if (out.length < 2 || curve.style() != Curve.Style.BAND) {
            return;
        }
        double[] xs = new double[2 * out.length];
        double[] ys = new double[xs.length];
        for (int i = 0; i < out.length; i++) {
            int back = xs.length - 1 - i;
            xs[i] = x.position(curve.x()[out[i]]);
            xs[back] = xs[i];
            ys[i] = y.position(curve.low()[out[i]]);
            ys[back] = y.position(curve.high()[out[i]]);
        }
        XYSeries band = chart.addSeries(name, xs, ys);
        band.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea).setMarker(SeriesMarkers.NONE);
        band.setLineStyle(SeriesLines.NONE);
        band.setFillColor(new Color(color.getRed(), color.getGreen(), color.getBlue(), BAND_OPACITY));
    }

    private static IntStream shown(double[] values, Axis axis) {
        return IntStream.range(0, values.length).filter(i -> !Double.isNaN(axis.position(values[i])));
    }

    private static double[] positions(double[] values, int[] points, Axis axis) {
        return Arrays.stream(points).mapToDouble(i -> axis.position(values[i])).toArray();
    }
}
