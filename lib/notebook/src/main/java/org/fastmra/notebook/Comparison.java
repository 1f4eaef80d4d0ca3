package org.fastmra.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.Fit;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.metrics.Alignment;
import org.fastmra.metrics.Fsc;
import org.fastmra.metrics.internal.CommonGrid;
import org.fastmra.metrics.internal.Superposition;
import org.fastmra.notebook.internal.Labels;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.notebook.internal.figure.ComparisonPicture;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import tech.tablesaw.api.Table;

/** Estimates of one map, each aligned to it and scored. It draws itself as a row of the paper's Figure 2. Immutable. */
public final class Comparison {
    private static final List<String> CURVE_COLUMNS = List.of("shell", "frequency", "ceiling");

    private static final int PAPER_SIZE = 31;
    private static final int PAPER_BANDLIMIT = 12;
    private static final int PAPER_RADIAL = 30;

    private final Volume truth;
    private final Fsc ceiling;
    private final List<Score> scores;

    private Comparison(Volume truth, Fsc ceiling, List<Score> scores) {
        this.truth = truth;
        this.ceiling = ceiling;
        this.scores = scores;
    }

    /**
     * Aligns and scores estimates that have one bandlimit and one number of radial functions. A label that is used twice
     * gets a number.
     *
     * @param truth the cube whose expansion was observed
     */
    public static Comparison of(Volume truth, List<? extends Estimate<BallSignal>> estimates) {
        return of(truth, estimates, basis -> basis.expand(truth));
    }

    /** The errors are against the coefficients themselves, and the pictures are on the paper's grid. */
    static Comparison of(BallSignal truth, List<? extends Estimate<BallSignal>> estimates) {
        Volume map =
                BallBasis.of(PAPER_SIZE, truth.bandlimit(), truth.radialCount()).synthesize(truth);
        return of(map.named("the signal"), estimates, basis -> truth);
    }

    /** A map may hold detail that no basis does, so its ceiling is 1. */
    static Comparison ofMaps(Volume reference, List<Volume> maps) {
        Volume truth = reference.toCube();
        check(truth, maps);
        BallBasis basis = BallBasis.of(truth, PAPER_BANDLIMIT, PAPER_RADIAL);
        var labels = new Labels(CURVE_COLUMNS);
        List<Score> scores = new ArrayList<>();
        for (Volume map : maps) {
            Volume cube = CommonGrid.placed(CommonGrid.inBoxOf(truth, map.toCube(), truth.size()), truth);
            Estimate<BallSignal> given = Fit.given(basis.expand(cube), labels.distinct(map.name()));
            scores.add(new Score(given, Superposition.search(cube, truth, basis), truth));
        }
        return new Comparison(truth, Fsc.of(truth, truth), List.copyOf(scores));
    }

    private static void check(Volume truth, List<?> estimates) {
        if (estimates.isEmpty()) {
            throw new IllegalArgumentException(
                    "There is nothing to compare with " + truth.name() + "; give an estimate.");
        }
        if (truth.min() == truth.max()) {
            throw new IllegalArgumentException(
                    "The map " + truth.name() + " is constant, so nothing can be aligned to it; use another map.");
        }
    }

    private static Comparison of(
            Volume truth, List<? extends Estimate<BallSignal>> estimates, Function<BallBasis, BallSignal> expanding) {
        check(truth, estimates);
        BallSignal first = estimates.get(0).signal();
        for (Estimate<BallSignal> estimate : estimates) {
            if (!shape(estimate.signal()).equals(shape(first))) {
                throw new IllegalArgumentException("The estimate \"" + estimate.label() + "\" has "
                        + shape(estimate.signal()) + " but the first has " + shape(first)
                        + "; compare them one at a time.");
            }
        }
        BallBasis basis = BallBasis.of(truth, first.bandlimit(), first.radialCount());
        BallSignal expansion = expanding.apply(basis);
        var labels = new Labels(CURVE_COLUMNS);
        List<Score> scores = new ArrayList<>();
        for (Estimate<BallSignal> estimate : estimates) {
            Alignment alignment = Alignment.of(estimate.signal(), expansion);
            Superposition fit = Superposition.of(alignment, basis.synthesize(alignment.aligned()));
            scores.add(new Score(estimate.labelled(labels.distinct(estimate.label())), fit, truth));
        }
        return new Comparison(truth, Fsc.of(basis.synthesize(expansion), truth), List.copyOf(scores));
    }

    private static String shape(BallSignal signal) {
        return "L = " + signal.bandlimit() + " and R = " + signal.radialCount();
    }

    /** Returns the map that the estimates were compared with. */
    public Volume truth() {
        return truth;
    }

    /** Returns the FSC of the truth's own expansion with the truth: what a perfect estimate would score. */
    public Fsc ceiling() {
        return ceiling;
    }

    /** Returns the scores, in the order of the estimates. */
    public List<Score> scores() {
        return scores;
    }

    /** Returns the score of the estimate with this label. */
    public Score score(String label) {
        return scores.stream()
                .filter(score -> score.estimate().label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No estimate is labelled \"" + label + "\"; use one of "
                        + scores.stream().map(score -> score.estimate().label()).toList() + "."));
    }

    /**
     * Returns a new table with a row for each estimate: {@code method}, {@code error}, {@code resolution} at 0.5 and its
     * {@code unit}, {@code seconds}, {@code iterations}, and {@code notes}, such as why the method stopped.
     */
    public Table table() {
        return table(List.of(this)).removeColumns("map");
    }

    static Table table(List<Comparison> comparisons) {
        var rows = new Rows(List.of("map", "method", "error", "resolution", "unit", "seconds", "iterations", "notes"));
        for (Comparison comparison : comparisons) {
            for (Score score : comparison.scores) {
                Estimate<BallSignal> estimate = score.estimate();
                rows.add(
                        comparison.truth.name(),
                        estimate.label(),
                        score.error(),
                        score.resolution(),
                        score.fsc().hasVoxelSize() ? "Å" : "voxels",
                        estimate.seconds(),
                        estimate.trace().isEmpty() ? null : estimate.trace().size(),
                        notes(score));
            }
        }
        return rows.table();
    }

    private static String notes(Score score) {
        List<String> notes = new ArrayList<>();
        double[] shift = score.shift();
        if (Arrays.stream(shift).anyMatch(length -> length != 0)) {
            notes.add(String.format(
                    Locale.ROOT,
                    "turned by %.1f°, then shifted by (%.2f, %.2f, %.2f) voxels",
                    Math.toDegrees(score.rotation().angleTo(Rotation.identity())),
                    shift[0],
                    shift[1],
                    shift[2]));
        }
        if (score.mirrored()) {
            notes.add("mirrored");
        }
        if (score.fsc().isLimitedByNyquist(Score.THRESHOLD)) {
            notes.add("limited by Nyquist");
        }
        score.estimate().stopReason().ifPresent(notes::add);
        return String.join("; ", notes);
    }

    /**
     * Returns a new table of the FSC curves: {@code shell}, {@code frequency} (1/Å, or 1/voxel if the map has no scale),
     * {@code ceiling}, and a column named by each estimate's label.
     */
    public Table fscTable() {
        var rows = new Rows(Stream.concat(
                        CURVE_COLUMNS.stream(),
                        scores.stream().map(s -> s.estimate().label()))
                .toList());
        double[] frequencies = ceiling.frequencies();
        for (int i = 0; i < frequencies.length; i++) {
            List<Object> row = new ArrayList<>(List.of(i + 1, frequencies[i], ceiling.values()[i]));
            for (Score score : scores) {
                row.add(score.fsc().values()[i]);
            }
            rows.add(row.toArray());
        }
        return rows.table();
    }

    /** Returns the central z slices, all from black at the truth's lowest value to white at its highest, and the FSC curves. */
    public Figure figure() {
        return new Figure(ComparisonPicture.of(List.of(row()), toString()));
    }

    ComparisonPicture.Row row() {
        return new ComparisonPicture.Row(
                truth,
                ceiling,
                scores.stream()
                        .map(s -> new ComparisonPicture.Panel(
                                s.volume(), s.fsc(), s.estimate().seconds(), s.hitCap(), s.error(), s.mirrored()))
                        .toList());
    }

    @Override
    public String toString() {
        return TableFormats.text(table().setName("Compared with " + truth.name()));
    }
}
