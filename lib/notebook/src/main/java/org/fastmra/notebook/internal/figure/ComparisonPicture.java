package org.fastmra.notebook.internal.figure;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.fastmra.metrics.Fsc;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.volume.Volume;

/** The paper's Figure 2: in each row the true slice, each estimate's, and their FSC curves. */
public final class ComparisonPicture {
    private static final int NAME_WIDTH = 120;
    private static final int SIDE = 116;
    private static final int PITCH = SIDE + 5;
    private static final int AXIS_WIDTH = 48;
    private static final int GRAPH_WIDTH = 190;
    private static final int ROW_HEIGHT = SIDE + 42;
    private static final int SWATCH = 30;

    /** One estimate, aligned, and named by its label. */
    public record Panel(Volume volume, Fsc fsc, double seconds, boolean capped, double error, boolean mirrored) {}

    /** One map and its estimates. */
    public record Row(Volume truth, Fsc ceiling, List<Panel> panels) {
        List<String> labels() {
            return panels.stream().map(panel -> panel.volume().name()).toList();
        }
    }

    private final int graphLeft;
    private final int width;
    private final Function<String, Pen> pens;

    private ComparisonPicture(List<Row> rows) {
        int columns =
                1 + rows.stream().mapToInt(row -> row.panels().size()).max().orElseThrow();
        this.graphLeft = NAME_WIDTH + columns * PITCH + AXIS_WIDTH;
        this.width = graphLeft + GRAPH_WIDTH + 16;
        List<String> labels =
                rows.stream().flatMap(row -> row.labels().stream()).distinct().toList();
        List<Pen> chosen = Palette.pens(labels);
        this.pens = label -> chosen.get(labels.indexOf(label));
    }

    /** Headings, which are also the legend, come first and wherever the methods change. */
    public static Drawing of(List<Row> rows, String description) {
        var layout = new ComparisonPicture(rows);
        List<Drawing> parts = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (i == 0 || !row.labels().equals(rows.get(i - 1).labels())) {
                parts.add(layout.headings(row.labels()));
            }
            parts.add(new Drawing(layout.width, ROW_HEIGHT, "", g -> layout.paint(g, row)));
        }
        return Drawing.stack(parts, description);
    }

    private Drawing headings(List<String> labels) {
        int lines = labels.stream().mapToInt(label -> heading(label).size()).reduce(1, Math::max);
        int baseline = 4 + 14 * lines;
        return new Drawing(width, baseline + 20, "", g -> {
            Text.HEADING.centred(g, "Truth", centre(0), baseline);
            for (int i = 0; i < labels.size(); i++) {
                List<String> text = heading(labels.get(i));
                for (int line = 0; line < text.size(); line++) {
                    Text.HEADING.centred(g, text.get(line), centre(i + 1), baseline - 14 * (text.size() - 1 - line));
                }
                pens.apply(labels.get(i)).swatch(g, centre(i + 1) - SWATCH / 2.0, baseline + 10, SWATCH);
            }
            double middle = graphLeft + GRAPH_WIDTH / 2.0;
            Text.HEADING.centred(g, "FSC with the truth", middle, baseline);
            String ceiling = "ceiling of the basis";
            double left = middle - (SWATCH + 6 + Text.NOTE.width(ceiling)) / 2;
            Palette.CEILING.swatch(g, left, baseline + 10, SWATCH);
            Text.NOTE.left(g, ceiling, left + SWATCH + 6, baseline + 14);
        });
    }

    private static List<String> heading(String label) {
        boolean lowerCase = label.matches("[a-z]{2}.*");
        return Text.HEADING.wrap(
                lowerCase ? Character.toUpperCase(label.charAt(0)) + label.substring(1) : label, SIDE - 2, 3);
    }

    private static double centre(int column) {
        return NAME_WIDTH + column * PITCH + SIDE / 2.0;
    }

    private void paint(Graphics2D g, Row row) {
        paintName(g, row.truth().name());
        Slice truth = Slice.across(row.truth(), 2);
        var greys = new Slice.Greys(row.truth().min(), row.truth().max());
        truth.paint(g, greys, NAME_WIDTH, 0, SIDE);
        double side = row.truth().size() * row.truth().voxelSize()[0];
        String box = Numbers.readable(side) + (row.truth().hasVoxelSize() ? " Å" : " voxels") + " across";
        Text.NOTE.centred(g, box, centre(0), SIDE + 14);

        List<Curve> curves = new ArrayList<>(List.of(FscPicture.curve("", row.ceiling())));
        List<Pen> curvePens = new ArrayList<>(List.of(Palette.CEILING));
        curves.add(FscPicture.level("", row.ceiling(), 0.5));
        curvePens.add(Palette.THRESHOLD);
        for (int i = 0; i < row.panels().size(); i++) {
            Panel panel = row.panels().get(i);
            Slice.across(panel.volume(), 2).paint(g, greys, NAME_WIDTH + (i + 1) * PITCH, 0, SIDE);
            String error = String.format(Locale.ROOT, panel.error() < 0.1 ? "error %.3f" : "error %.2f", panel.error());
            Text.SMALL.centred(
                    g,
                    Double.isNaN(panel.seconds())
                            ? ""
                            : Numbers.duration(panel.seconds()) + (panel.capped() ? ", hit the cap" : ""),
                    centre(i + 1),
                    SIDE + 14);
            Text.NOTE.centred(g, error + (panel.mirrored() ? ", mirrored" : ""), centre(i + 1), SIDE + 27);
            curves.add(FscPicture.curve("", panel.fsc()));
            curvePens.add(FscPicture.suited(pens.apply(panel.volume().name()), panel.fsc()));
        }
        FscPicture.graph(row.ceiling(), curves, curvePens)
                .paint(g, new Rectangle(graphLeft, 0, GRAPH_WIDTH, SIDE), Text.SMALL);
    }

    /** What follows a name in brackets, such as that the map is a stand-in, goes under it in lighter type. */
    private static void paintName(Graphics2D g, String name) {
        int bracket = name.endsWith(")") ? name.indexOf(" (") : -1;
        List<String> title = Text.HEADING.wrap(bracket < 0 ? name : name.substring(0, bracket), NAME_WIDTH - 10, 4);
        List<String> remark = bracket < 0
                ? List.of()
                : Text.NOTE.wrap(name.substring(bracket + 2, name.length() - 1), NAME_WIDTH - 10, 4);
        double y = (SIDE - 14 * (title.size() + remark.size())) / 2.0 - 3;
        for (int i = 0; i < title.size() + remark.size(); i++) {
            y += 14;
            if (i < title.size()) {
                Text.HEADING.right(g, title.get(i), NAME_WIDTH - 7, y);
            } else {
                Text.NOTE.right(g, remark.get(i - title.size()), NAME_WIDTH - 7, y);
            }
        }
    }
}
