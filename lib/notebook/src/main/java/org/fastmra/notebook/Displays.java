package org.fastmra.notebook;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import org.fastmra.metrics.Fsc;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.notebook.internal.figure.ChartPicture;
import org.fastmra.notebook.internal.figure.CirclePicture;
import org.fastmra.notebook.internal.figure.Drawing;
import org.fastmra.notebook.internal.figure.FigureFormats;
import org.fastmra.notebook.internal.figure.FscPicture;
import org.fastmra.notebook.internal.figure.ReportPicture;
import org.fastmra.notebook.internal.figure.VolumePicture;
import org.fastmra.so2.CircleSignal;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.Reprojection;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** How values draw themselves. A front end calls {@link #render} on the value that ends a cell. */
public final class Displays {
    private Displays() {}

    /**
     * Returns the forms of a figure, plot, comparison, volume, average, FSC, signal on the circle, table, XChart chart or image; empty for any other value, whose
     * {@code toString} is the thing to show.
     *
     * @throws IllegalArgumentException if the value is of such a kind but cannot be drawn; the message says why
     */
    public static Optional<Rendering> render(@Nullable Object value) {
        if (value instanceof BufferedImage image) {
            return Optional.of(
                    Rendering.ofPng(describe(image), FigureFormats.png(image), image.getWidth(), image.getHeight()));
        }
        return figure(value)
                .map(figure -> Rendering.ofPng(
                        figure.toString(), FigureFormats.png(figure.image()), figure.width(), figure.height()))
                .map(still -> value instanceof SurfaceView view ? still.withHtml(view.html()) : still)
                .or(() -> table(value)
                        .map(table -> Rendering.ofHtml(TableFormats.text(table), TableFormats.html(table))));
    }

    static Optional<Figure> figure(@Nullable Object value) {
        if (value instanceof Figure figure) {
            return Optional.of(figure);
        }
        if (value instanceof Plot plot) {
            return Optional.of(plot.figure());
        }
        if (value instanceof Comparison comparison) {
            return Optional.of(comparison.figure());
        }
        if (value instanceof CircleComparison comparison) {
            return Optional.of(comparison.figure());
        }
        if (value instanceof SurfaceView view) {
            return Optional.of(view.figure());
        }
        if (value instanceof Comparisons stack) {
            return Optional.of(stack.figure());
        }
        return drawing(value).map(Figure::new);
    }

    static Optional<Table> table(@Nullable Object value) {
        if (value instanceof Comparison comparison) {
            return Optional.of(comparison.table());
        }
        if (value instanceof Comparisons stack) {
            return Optional.of(stack.table());
        }
        if (value instanceof CircleComparison comparison) {
            return Optional.of(comparison.table());
        }
        if (value instanceof Rows rows) {
            return Optional.of(rows.table());
        }
        if (value instanceof Settings settings) {
            return Optional.of(settings.table());
        }
        if (value instanceof Claims claims) {
            return Optional.of(claims.table());
        }
        return value instanceof Table table ? Optional.of(table) : Optional.empty();
    }

    private static Optional<Drawing> drawing(@Nullable Object value) {
        if (value instanceof Volume volume) {
            return Optional.of(VolumePicture.of(volume));
        }
        if (value instanceof Average average) {
            return Optional.of(ReportPicture.of(average));
        }
        if (value instanceof Reprojection pair) {
            return Optional.of(VolumePicture.gallery(List.of(pair.image(), pair.projection()), false));
        }
        if (value instanceof Fsc fsc) {
            return Optional.of(FscPicture.of(fsc));
        }
        if (value instanceof CircleSignal signal) {
            return Optional.of(CirclePicture.of(signal));
        }
        if (value instanceof Chart<?, ?> chart) {
            return Optional.of(ChartPicture.of(chart));
        }
        if (value instanceof BufferedImage image) {
            return Optional.of(new Drawing(
                    image.getWidth(), image.getHeight(), describe(image), g -> g.drawImage(image, 0, 0, null)));
        }
        return Optional.empty();
    }

    private static String describe(BufferedImage image) {
        return "Image of " + image.getWidth() + " × " + image.getHeight() + " pixels";
    }
}
