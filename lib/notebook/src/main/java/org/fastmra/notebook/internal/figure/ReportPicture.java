package org.fastmra.notebook.internal.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.internal.Checks;
import org.fastmra.tomo.AlignedParticle;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.ClassAverage;

/** The report of an average: each class's map, any reprojections, the FSC, the views, the shifts, the scores and the warnings. */
public final class ReportPicture {
    private static final int WIDTH = 680;
    private static final int MARGIN = 8;
    private static final int LINE = 14;
    private static final int MOST_LINES = 4;
    private static final int PANEL_HEIGHT = 215;
    private static final Rectangle FRAME = new Rectangle(58, 28, WIDTH / 2 - 78, 130);
    private static final int BINS = 40;

    /** Views are counted in cells of equal area, of about this many particles each. */
    private static final int PER_CELL = 8;

    /** A histogram ends at this quantile, so that a bead of gold does not squeeze the rest. */
    private static final double SHOWN = 0.97;

    private static final Pen JUNK = new Pen(Palette.MUTED, Pen.Mark.NONE, 1.2f, false);

    private final Average average;
    private final List<String> labels = new ArrayList<>();
    private final List<Pen> pens = new ArrayList<>();

    private ReportPicture(Average average) {
        this.average = average;
        IntStream.rangeClosed(1, average.classes().size()).forEach(number -> labels.add("class " + number));
        Palette.pens(labels).forEach(pen -> pens.add(pen.unmarked()));
        labels.add("junk, " + Checks.percent(average.junk()));
        pens.add(JUNK);
    }

    public static Drawing of(Average average) {
        var report = new ReportPicture(average);
        List<Drawing> parts = new ArrayList<>();
        for (int kind = 0; kind < average.classes().size(); kind++) {
            ClassAverage one = average.classes().get(kind);
            parts.add(VolumePicture.of(one.map().named("Class " + (kind + 1) + ": " + one)));
        }
        if (!average.reprojections().isEmpty()) {
            parts.add(ReprojectionPicture.of(average.reprojections(), WIDTH));
        }
        double voxel = average.pixelSize().orElse(1);
        String unit = average.pixelSize().isPresent() ? "Å" : "voxels";
        parts.add(Drawing.grid(
                List.of(
                        report.fsc(),
                        report.views(),
                        report.histogram(
                                "Shifts that were found",
                                "length (" + unit + ")",
                                one -> voxel * Shift.of(one.shift()).length()),
                        report.histogram("Scores", "log-likelihood over an empty box", AlignedParticle::score)),
                2));
        Drawing legend = Legend.of(report.labels, report.pens, WIDTH - FRAME.x);
        parts.add(new Drawing(WIDTH, legend.height(), "", g -> legend.paintAt(g, FRAME.x, -LINE / 2.0)));
        average.estimate().warnings().forEach(warning -> parts.add(paragraph(warning)));
        return Drawing.stack(parts, average.toString());
    }

    private static Drawing paragraph(String warning) {
        List<String> lines = Text.SMALL.wrap("Warning: " + warning, WIDTH - 2 * MARGIN, MOST_LINES);
        return new Drawing(WIDTH, LINE * lines.size() + MARGIN, "", g -> {
            for (int i = 0; i < lines.size(); i++) {
                Text.SMALL.left(g, lines.get(i), MARGIN, LINE * (i + 1) - 3);
            }
        });
    }

    private static Drawing panel(String title, Consumer<Graphics2D> painter) {
        return new Drawing(WIDTH / 2, PANEL_HEIGHT, title, g -> {
            Text.HEADING.left(g, Text.HEADING.fit(title, FRAME.width + 16), FRAME.x, FRAME.y - 10);
            painter.accept(g);
        });
    }

    private Drawing fsc() {
        if (!average.classes().get(0).hasHalves()) {
            return panel(
                    "FSC of the half sets",
                    g -> Text.NOTE.left(g, "None: ask for half sets (--halves).", FRAME.x, FRAME.y + LINE));
        }
        List<Curve> curves = new ArrayList<>();
        average.classes().forEach(one -> curves.add(FscPicture.curve("", one.fsc())));
        List<Pen> used = new ArrayList<>(pens.subList(0, curves.size()));
        curves.add(FscPicture.level("", average.fsc(), 0.143));
        used.add(Palette.THRESHOLD);
        boolean isLessChance =
                average.classes().stream().anyMatch(one -> one.fsc().isLessChance());
        return panel(
                isLessChance ? "FSC; less chance where nothing was found" : "FSC of the half sets, and 0.143",
                g -> FscPicture.graph(average.fsc(), curves, used).paint(g, FRAME, Text.SMALL));
    }

    /** RELION's rot and tilt are the azimuth and the polar angle of the view. */
    private Drawing views() {
        List<Rotation> turns = average.particles().stream()
                .filter(one -> one.classNumber() == 1)
                .map(one -> one.pose().inverse())
                .toList();
        int rows = Math.max(2, Math.min(18, (int) Math.round(Math.sqrt(turns.size() / 2.0 / PER_CELL))));
        int columns = 2 * rows;
        int[] counts = new int[rows * columns];
        turns.forEach(turn -> counts[
                bin((1 - Math.cos(turn.beta())) / 2, rows) * columns
                        + bin(turn.alpha() / (2 * Math.PI) + 0.5, columns)]++);
        // Even views would otherwise fill the scale with their own noise.
        int darkest = Math.max(Arrays.stream(counts).max().orElseThrow(), 3 * turns.size() / counts.length + 1);
        Graph axes = new Graph(
                new Axis("rot (degrees)", -180, 180, false), new Axis("cos tilt", -1, 1, false), List.of(), List.of());
        Color ink = pens.get(0).color();
        return panel("Views of class 1, from 0 to " + darkest + " a cell", g -> {
            axes.paint(g, FRAME, Text.SMALL);
            double width = (double) FRAME.width / columns;
            double height = (double) FRAME.height / rows;
            for (int cell = 0; cell < counts.length; cell++) {
                int row = cell / columns;
                g.setColor(new Color(ink.getRed(), ink.getGreen(), ink.getBlue(), 255 * counts[cell] / darkest));
                g.fill(new Rectangle2D.Double(
                        FRAME.x + width * (cell % columns), FRAME.y + height * row, width, height));
            }
        });
    }

    private static int bin(double share, int bins) {
        return Math.max(0, Math.min(bins - 1, (int) (share * bins)));
    }

    /** Values past the end are counted in the last bin. */
    private Drawing histogram(String title, String label, ToDoubleFunction<AlignedParticle> value) {
        double[] sorted = average.particles().stream()
                .filter(one -> !one.isJunk())
                .mapToDouble(value)
                .sorted()
                .toArray();
        double usual = sorted.length == 0 ? 0 : sorted[(int) (SHOWN * (sorted.length - 1))];
        double end = usual > 1e-3 ? 1.4 * usual : 1;
        int[][] counts = new int[labels.size()][BINS];
        average.particles().forEach(one -> counts[one.classNumber() - 1][bin(value.applyAsDouble(one) / end, BINS)]++);
        double[] edges = IntStream.range(0, 2 * BINS)
                .map(i -> (i + 1) / 2)
                .mapToDouble(edge -> end * edge / BINS)
                .toArray();
        List<Curve> steps = Arrays.stream(counts)
                .map(ofClass -> Curve.of(
                        "",
                        edges,
                        IntStream.range(0, 2 * BINS)
                                .mapToDouble(i -> ofClass[i / 2])
                                .toArray()))
                .toList();
        int highest = Arrays.stream(counts).flatMapToInt(Arrays::stream).max().orElseThrow();
        Graph graph =
                new Graph(new Axis(label, 0, end, false), new Axis("particles", 0, 1.05 * highest, false), steps, pens);
        return panel(title, g -> graph.paint(g, FRAME, Text.SMALL));
    }
}
