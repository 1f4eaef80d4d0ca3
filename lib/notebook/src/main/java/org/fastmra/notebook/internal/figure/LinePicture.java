package org.fastmra.notebook.internal.figure;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole line chart: title, graph and legend. */
public final class LinePicture {
    private static final int WIDTH = 450;
    private static final int FRAME_HEIGHT = 250;
    private static final int MAX_MARKED_POINTS = 40;

    /** What an axis is called, and whether it is logarithmic. */
    public record Dimension(String label, boolean logarithmic) {}

    private LinePicture() {}

    /** Draws curves, and guides as thin dashed lines or rings. Points that the axes cannot show are counted in a note. */
    public static Drawing of(String title, Dimension x, Dimension y, List<Curve> curves, List<Curve> guides) {
        long points = curves.stream().mapToLong(curve -> curve.x().length).sum();
        long shown = curves.stream()
                .flatMapToInt(curve -> IntStream.range(0, curve.x().length)
                        .filter(i -> Axis.canShow(curve.x()[i], x.logarithmic())
                                && Axis.canShow(curve.y()[i], y.logarithmic())))
                .count();
        String needed = x.logarithmic() || y.logarithmic() ? "finite, and above 0 on a log axis" : "finite";
        if (shown == 0) {
            throw new IllegalArgumentException("None of the " + points + " points of " + y.label() + " against "
                    + x.label() + " can be drawn; give values that are " + needed + ".");
        }
        List<Pen> own = Palette.pens(curves.stream().map(Curve::label).toList());
        List<Pen> pens = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            pens.add(curves.get(i).x().length > MAX_MARKED_POINTS ? own.get(i).unmarked() : own.get(i));
        }
        guides.forEach(guide -> pens.add(guide.style() == Curve.Style.RINGS ? Palette.RING : Palette.THRESHOLD));
        var graph = new Graph(
                Axis.around(x.label(), curves.stream().map(Curve::x).flatMapToDouble(Arrays::stream), x.logarithmic()),
                Axis.around(y.label(), heights(curves), y.logarithmic()),
                Stream.concat(curves.stream(), guides.stream()).toList(),
                pens);
        String note = shown == points ? "" : (points - shown) + " of " + points + " points left out: must be " + needed;
        return of(title, graph, note, describe(title, x, y, curves) + (note.isEmpty() ? "" : "; " + note));
    }

    static Drawing of(String title, Graph graph, String note, String description) {
        int left = Math.max(62, 32 + (int) graph.tickWidth(FRAME_HEIGHT, Text.LABEL));
        var frame = new Rectangle(left, title.isEmpty() ? 12 : 32, WIDTH - left - 18, FRAME_HEIGHT);
        Drawing legend = Legend.of(graph.curves().stream().map(Curve::label).toList(), graph.pens(), frame.width);
        int legendTop = frame.y + frame.height + 40;
        int height = legendTop + legend.height() + (note.isEmpty() ? 4 : 20);
        return new Drawing(WIDTH, height, description, g -> {
            Text.TITLE.left(g, Text.TITLE.fit(title, WIDTH - left), left, 20);
            graph.paint(g, frame, Text.LABEL);
            legend.paintAt(g, left, legendTop);
            Text.NOTE.right(g, note, frame.getMaxX(), height - 6);
        });
    }

    private static DoubleStream heights(List<Curve> curves) {
        return curves.stream()
                .flatMap(curve -> Stream.of(curve.y(), curve.low(), curve.high()))
                .flatMapToDouble(Arrays::stream);
    }

    private static String describe(String title, Dimension x, Dimension y, List<Curve> curves) {
        String names = curves.stream().map(Curve::label).collect(Collectors.joining(", "));
        return (title.isEmpty() ? "Plot" : title) + ": " + y.label() + " against " + x.label()
                + (names.isEmpty() ? "" : " for " + names);
    }
}
