package org.fastmra.notebook.internal.figure;

import java.util.Arrays;
import java.util.List;
import org.fastmra.metrics.Fsc;
import org.fastmra.notebook.internal.Numbers;

/** Fourier shell correlations against spatial frequency. */
public final class FscPicture {
    private static final int MAX_MARKED_SHELLS = 24;

    private FscPicture() {}

    /** A lone curve may be against the truth or between half sets, so it gets the threshold of each. */
    public static Drawing of(Fsc fsc) {
        if (fsc.isLessChance()) {
            Graph graph =
                    graph(fsc, List.of(curve("nothing was found; FSC less that of chance", fsc)), List.of(pen(fsc)));
            return LinePicture.of("", graph, "", fsc.toString());
        }
        var dotted = new Pen(Palette.MUTED.brighter(), Pen.Mark.NONE, 0.6f, true);
        List<Curve> curves =
                List.of(level(crossing(fsc, 0.5), fsc, 0.5), level(crossing(fsc, 0.143), fsc, 0.143), curve("", fsc));
        return LinePicture.of("", graph(fsc, curves, List.of(Palette.THRESHOLD, dotted, pen(fsc))), "", fsc.toString());
    }

    private static Pen pen(Fsc fsc) {
        return suited(Palette.pens(List.of("")).get(0), fsc);
    }

    private static String crossing(Fsc fsc, double threshold) {
        double resolution = fsc.resolution(threshold);
        String length = Numbers.readable(resolution) + (fsc.hasVoxelSize() ? " Å" : " voxels");
        return threshold + ": " + length + (fsc.isLimitedByNyquist(threshold) ? " (Nyquist)" : "");
    }

    static Curve curve(String label, Fsc fsc) {
        return Curve.of(label, fsc.frequencies(), fsc.values());
    }

    static Curve level(String label, Fsc like, double value) {
        return Curve.of(label, new double[] {0, end(like)}, new double[] {value, value});
    }

    static Pen suited(Pen pen, Fsc fsc) {
        return fsc.values().length > MAX_MARKED_SHELLS ? pen.unmarked() : pen;
    }

    static Graph graph(Fsc like, List<Curve> curves, List<Pen> pens) {
        double lowest = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.y()))
                .filter(Double::isFinite)
                .reduce(0, Math::min);
        String unit = like.hasVoxelSize() ? "1/Å" : "1/voxel";
        return new Graph(
                new Axis("spatial frequency (" + unit + ")", 0, end(like), false),
                new Axis("FSC", lowest - 0.05, 1.05, false),
                curves,
                pens);
    }

    private static double end(Fsc fsc) {
        return 1.03 * Arrays.stream(fsc.frequencies()).max().orElse(0.5);
    }
}
