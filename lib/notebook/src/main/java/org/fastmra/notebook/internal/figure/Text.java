package org.fastmra.notebook.internal.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.FastmraException;

/** The lettering of figures. Positions are those of the baseline. */
record Text(float size, boolean bold, Color color) {
    static final Text TITLE = new Text(13, true, Palette.INK);
    static final Text HEADING = new Text(11, true, Palette.INK);
    // Not 12: the SVG writer leaves that size out as its default, and browsers then use 16.
    static final Text LABEL = new Text(11.8f, false, Palette.INK);
    static final Text SMALL = new Text(10.5f, false, Palette.INK);
    static final Text NOTE = new Text(10.5f, false, Palette.MUTED);

    private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

    /** Java reports missing fonts as one of several errors, none of which says what to do. */
    static void requireFonts() {
        try {
            LABEL.font().getStringBounds("x", METRICS);
        } catch (RuntimeException | InternalError | LinkageError e) {
            throw new FastmraException(
                    "Figures need fonts, and Java can load none; install them (on Debian: apt install fontconfig "
                            + "libharfbuzz0b fonts-dejavu-core) and start again.",
                    e);
        }
    }

    double width(String text) {
        requireFonts();
        return font().getStringBounds(printable(text), METRICS).getWidth();
    }

    void left(Graphics2D g, String text, double x, double y) {
        if (!text.isBlank()) {
            g.setFont(font());
            g.setColor(color);
            g.drawString(printable(text), (float) x, (float) y);
        }
    }

    void centred(Graphics2D g, String text, double x, double y) {
        left(g, text, x - width(text) / 2, y);
    }

    void right(Graphics2D g, String text, double x, double y) {
        left(g, text, x - width(text), y);
    }

    /** Writes from bottom to top, centred on y. */
    void upwards(Graphics2D g, String text, double x, double y) {
        Graphics2D turned = (Graphics2D) g.create();
        turned.translate(x, y);
        turned.rotate(-Math.PI / 2);
        centred(turned, text, 0, 0);
        turned.dispose();
    }

    /** Breaks text at spaces, or within a word that is too long; an ellipsis marks what does not fit. */
    List<String> wrap(String text, double width, int maxLines) {
        List<String> lines = new ArrayList<>();
        String rest = printable(text).strip();
        while (!rest.isEmpty() && lines.size() < maxLines) {
            int end = fitting(rest, width);
            if (end < rest.length() && lines.size() == maxLines - 1) {
                lines.add(rest.substring(0, fitting(rest, width - width("…"))) + "…");
                break;
            }
            int space = end < rest.length() ? rest.lastIndexOf(' ', end) : -1;
            end = space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    /** Returns text cut to one line. */
    String fit(String text, double width) {
        return String.join("", wrap(text, width, 1));
    }

    private int fitting(String text, double width) {
        int end = text.offsetByCodePoints(0, 1);
        while (end < text.length() && width(text.substring(0, text.offsetByCodePoints(end, 1))) <= width) {
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }

    private Font font() {
        return new Font(Font.SANS_SERIF, bold ? Font.BOLD : Font.PLAIN, 1).deriveFont(size);
    }

    /** XML cannot hold control characters, even escaped. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }
}
