package org.fastmra.notebook.internal.figure;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.AtomicFiles;

/** Turns a drawing into PNG, SVG or PDF. */
public final class FigureFormats {
    public static final int SCREEN_DENSITY = 2;
    private static final int PRINT_DENSITY = 3;

    private FigureFormats() {}

    public static void save(Drawing drawing, Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "png" -> AtomicFiles.write(file, out -> out.write(png(raster(drawing, PRINT_DENSITY))));
            case "svg" -> AtomicFiles.write(file, out -> Svg.write(drawing, out));
            case "pdf" -> AtomicFiles.write(file, out -> Pdf.write(drawing, out));
            default ->
                throw new IllegalArgumentException(
                        "Cannot tell a figure's format from the name " + file + "; end it in .png, .svg or .pdf.");
        }
    }

    public static BufferedImage raster(Drawing drawing, int density) {
        Checks.fitsHeap("This figure", 4L * drawing.width() * drawing.height() * density * density);
        var image =
                new BufferedImage(drawing.width() * density, drawing.height() * density, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.scale(density, density);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        paint(drawing, g);
        g.dispose();
        return image;
    }

    public static byte[] png(BufferedImage image) {
        var bytes = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            if (!ImageIO.write(image, "png", stream)) {
                throw new IllegalArgumentException("PNG cannot hold this image's pixels; copy it to TYPE_INT_ARGB.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void paint(Drawing drawing, Graphics2D g) {
        Text.requireFonts();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, drawing.width(), drawing.height());
        drawing.paintAt(g, 0, 0);
    }

    /** A class of its own, so that showing a figure loads neither vector library. */
    private static final class Svg {
        static void write(Drawing drawing, OutputStream out) throws IOException {
            var g = new VectorGraphics2D();
            paint(drawing, g);
            var page = new PageSize(drawing.width(), drawing.height());
            var bytes = new ByteArrayOutputStream();
            new SVGProcessor().getDocument(g.getCommands(), page).writeTo(bytes);
            // The writer names only this machine's font, and a reader without it would get serifs.
            String svg =
                    bytes.toString(StandardCharsets.UTF_8).replaceAll("font-family:&quot;[^&]*&quot;", "$0,sans-serif");
            out.write(svg.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static final class Pdf {
        static void write(Drawing drawing, OutputStream out) throws IOException {
            try (var document = new PDDocument()) {
                var page = new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
                document.addPage(page);
                var g = new PdfBoxGraphics2D(document, drawing.width(), drawing.height());
                paint(drawing, g);
                g.dispose();
                try (var content = new PDPageContentStream(document, page)) {
                    content.drawForm(g.getXFormObject());
                }
                document.save(out);
            }
        }
    }
}
