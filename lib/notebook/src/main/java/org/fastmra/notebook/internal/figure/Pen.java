package org.fastmra.notebook.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** How one curve looks. */
record Pen(Color color, Mark mark, float width, boolean dashed) {
    static final int MARK_SIZE = 6;

    enum Mark {
        NONE,
        CIRCLE,
        SQUARE,
        DIAMOND,
        UP,
        DOWN,
        RING
    }

    static Pen solid(int rgb, Mark mark) {
        return new Pen(new Color(rgb), mark, 1.6f, false);
    }

    Pen unmarked() {
        return new Pen(color, Mark.NONE, width, dashed);
    }

    BasicStroke stroke() {
        return dashed
                ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0)
                : new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    Marker marker() {
        return switch (mark) {
            case NONE, RING -> SeriesMarkers.NONE;
            case CIRCLE -> SeriesMarkers.CIRCLE;
            case SQUARE -> SeriesMarkers.SQUARE;
            case DIAMOND -> SeriesMarkers.DIAMOND;
            case UP -> SeriesMarkers.TRIANGLE_UP;
            case DOWN -> SeriesMarkers.TRIANGLE_DOWN;
        };
    }

    /** Draws a sample for a legend, from x to the right. */
    void swatch(Graphics2D g, double x, double y, double length) {
        if (mark == Mark.RING) {
            ring(g, x + length / 2, y);
            return;
        }
        g.setColor(color);
        g.setStroke(stroke());
        g.draw(new Line2D.Double(x, y, x + length, y));
        marker().paint(g, x + length / 2, y, MARK_SIZE);
    }

    void ring(Graphics2D g, double x, double y) {
        g.setColor(color);
        g.setStroke(stroke());
        g.draw(new Ellipse2D.Double(x - MARK_SIZE, y - MARK_SIZE, 2 * MARK_SIZE, 2 * MARK_SIZE));
    }
}
