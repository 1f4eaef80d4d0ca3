package org.fastmra.notebook.internal.figure;

import java.util.ArrayList;
import java.util.List;

/** Samples of pens with their labels, flowing over as many lines as they need. */
final class Legend {
    private static final int SWATCH = 22;
    private static final int LINE = 17;
    private static final int MAX_ENTRIES = 24;

    private record Entry(Pen pen, String label, double x, int y) {}

    private Legend() {}

    /** Curves with an empty label are left out. */
    static Drawing of(List<String> labels, List<Pen> pens, int width) {
        List<Entry> entries = new ArrayList<>();
        double x = 0;
        int y = LINE;
        for (int i = 0; i < labels.size() && entries.size() < MAX_ENTRIES; i++) {
            String label = Text.SMALL.fit(labels.get(i), width - SWATCH - 6);
            if (label.isEmpty()) {
                continue;
            }
            double length = SWATCH + 5 + Text.SMALL.width(label);
            if (x > 0 && x + length > width) {
                x = 0;
                y += LINE;
            }
            entries.add(new Entry(pens.get(i), label, x, y));
            x += length + 14;
        }
        return new Drawing(width, entries.isEmpty() ? 0 : y + 6, "", g -> {
            for (Entry entry : entries) {
                entry.pen().swatch(g, entry.x(), entry.y() - 4, SWATCH);
                Text.SMALL.left(g, entry.label(), entry.x() + SWATCH + 5, entry.y());
            }
        });
    }
}
