package org.fastmra.notebook.internal.figure;

import java.awt.Graphics2D;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A picture of fixed size that can paint itself on any surface: pixels, SVG or PDF. */
public record Drawing(int width, int height, String description, Consumer<Graphics2D> painter) {
    /** Paints with the top left corner at (x, y), leaving the state of {@code g} as it was. */
    public void paintAt(Graphics2D g, double x, double y) {
        Graphics2D moved = (Graphics2D) g.create();
        try {
            moved.translate(x, y);
            painter.accept(moved);
        } finally {
            moved.dispose();
        }
    }

    /** Lays panels out in rows of {@code columns}, each in a cell as large as the largest. */
    public static Drawing grid(List<Drawing> panels, int columns) {
        int cellWidth = panels.stream().mapToInt(Drawing::width).max().orElseThrow();
        int cellHeight = panels.stream().mapToInt(Drawing::height).max().orElseThrow();
        int rows = (panels.size() + columns - 1) / columns;
        String description = panels.stream().map(Drawing::description).collect(Collectors.joining("\n"));
        return new Drawing(cellWidth * Math.min(columns, panels.size()), cellHeight * rows, description, g -> {
            for (int i = 0; i < panels.size(); i++) {
                int row = i / columns;
                panels.get(i).paintAt(g, cellWidth * (i % columns), cellHeight * row);
            }
        });
    }

    /** Puts parts one below another. */
    static Drawing stack(List<Drawing> parts, String description) {
        int width = parts.stream().mapToInt(Drawing::width).max().orElseThrow();
        return new Drawing(width, parts.stream().mapToInt(Drawing::height).sum(), description, g -> {
            int top = 0;
            for (Drawing part : parts) {
                part.paintAt(g, 0, top);
                top += part.height();
            }
        });
    }
}
