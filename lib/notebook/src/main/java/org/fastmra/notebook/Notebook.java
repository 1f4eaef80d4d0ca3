package org.fastmra.notebook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.cluster.Engines;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.io.Maps;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.notebook.internal.Columns;
import org.fastmra.notebook.internal.Molecules;
import org.fastmra.notebook.internal.Subject;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.notebook.internal.cache.ResultCache;
import org.fastmra.notebook.internal.figure.Drawing;
import org.fastmra.notebook.internal.figure.VolumePicture;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.son.SoN;
import org.fastmra.son.SphereSignal;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The short entry points of a notebook, which every front end imports statically. */
public final class Notebook {
    private Notebook() {}

    /** Returns the import statements that make the library usable in a cell or a script, one statement an item. */
    public static List<String> imports() {
        return List.of(
                "import java.nio.file.*;",
                "import java.util.*;",
                "import java.util.stream.*;",
                "import org.fastmra.data.*;",
                "import org.fastmra.harmonics.*;",
                "import org.fastmra.io.*;",
                "import org.fastmra.metrics.*;",
                "import org.fastmra.so2.*;",
                "import org.fastmra.so3.*;",
                "import org.fastmra.son.*;",
                "import org.fastmra.tomo.*;",
                "import org.fastmra.volume.*;",
                "import org.fastmra.notebook.*;",
                "import tech.tablesaw.api.Table;",
                "import static org.fastmra.notebook.Notebook.*;");
    }

    /** Loads a map: a file, an accession such as "EMD-8117", or "phantom". It is never replaced by another. */
    public static Volume map(String source) {
        return Maps.load(source);
    }

    /** Returns a made-up molecule of 64³ voxels with no symmetry, which needs no download. */
    public static Volume phantom() {
        return Phantom.create();
    }

    /** Returns a made-up molecule with the point group "C1", "Cn", "Dn", "T" or "O". */
    public static Volume phantom(String symmetry, long seed) {
        return Phantom.create(symmetry, seed);
    }

    /** Returns the accessions of the paper's five maps, in the order in which it names them. */
    public static List<String> paperAccessions() {
        return Molecules.accessions();
    }

    /**
     * Returns one of the paper's maps as a cube. If it cannot be had, this warns and returns the first that exists of: a
     * copy in {@code FASTMRA_MAPS} whose name has the accession, another map from there, a phantom. The volume's name,
     * which figures and tables show, says which it is.
     */
    public static Volume molecule(String accession) {
        return Molecules.standard().get(accession);
    }

    /**
     * Returns an engine on the Spark master at a URL such as "spark://head:7077" or "local[4]". The first call builds the
     * engine, which needs a checkout; a later one returns the open engine, or closes it if the master is another.
     */
    public static Engine spark(String masterUrl) {
        return Engines.spark(masterUrl);
    }

    /** Returns an engine on a SparkContext, JavaSparkContext or SparkSession of your own, which it never stops. */
    public static Engine spark(Object context) {
        return Engines.sparkOn(context);
    }

    /** Returns noisy, randomly turned copies of a signal in the ball. */
    public static Simulation<BallSignal> simulate(BallSignal signal) {
        return So3.simulate(signal);
    }

    /** Returns noisy, randomly shifted copies of a signal on the circle. */
    public static Simulation<CircleSignal> simulate(CircleSignal signal) {
        return So2.simulate(signal);
    }

    /** Returns noisy, randomly turned copies of a signal in n dimensions. */
    public static Simulation<SphereSignal> simulate(SphereSignal signal) {
        return SoN.of(signal.dimension()).simulate(signal);
    }

    /** Returns noisy copies of a signal in the ball, turned by rotations from your own distribution. */
    public static Simulation<BallSignal> simulate(BallSignal signal, Function<Random, Rotation> rotations) {
        return So3.simulate(signal, rotations);
    }

    /** Returns noisy copies of a signal on the circle, shifted by angles from your own distribution. */
    public static Simulation<CircleSignal> simulate(CircleSignal signal, ToDoubleFunction<Random> angles) {
        return So2.simulate(signal, angles);
    }

    /**
     * Returns one of the library's methods with a memory on disk: a fit with the same settings, data and code is read
     * back, with the time and the warnings of the original. Your own estimator is returned as it is, with a notice.
     */
    public static <S> Estimator<S> cached(Estimator<S> method) {
        return ResultCache.standard().around(method);
    }

    /** Returns each of these methods {@linkplain #cached(Estimator) cached}. */
    public static <S> List<Estimator<S>> cached(List<? extends Estimator<S>> methods) {
        return methods.stream().map(method -> cached(method)).toList();
    }

    /** Aligns each estimate to the truth, then scores it. */
    @SafeVarargs
    public static Comparison compare(Volume truth, Estimate<BallSignal>... estimates) {
        List<Estimate<BallSignal>> all = new ArrayList<>();
        for (Estimate<BallSignal> estimate : estimates) {
            all.add(estimate);
        }
        return Comparison.of(truth, all);
    }

    /** Aligns each estimate to the truth, then scores it. */
    public static Comparison compare(Volume truth, List<? extends Estimate<BallSignal>> estimates) {
        return Comparison.of(truth, estimates);
    }

    /** Puts each map onto the first by the best rotation and shift, then scores it. Its grid may be another. */
    public static Comparison compare(Volume truth, Volume map, Volume... more) {
        return Comparison.ofMaps(
                truth, Stream.concat(Stream.of(map), Stream.of(more)).toList());
    }

    /** Aligns each estimate to the true coefficients, then scores it. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The list is a copy.
    public static Comparison compare(BallSignal truth, Estimate<BallSignal>... estimates) {
        return Comparison.of(truth, List.of(estimates));
    }

    /** Aligns each estimate to the true signal on the circle, then scores it. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The list is a copy.
    public static CircleComparison compare(CircleSignal truth, Estimate<CircleSignal>... estimates) {
        return new CircleComparison(truth, List.of(estimates));
    }

    /** Does work, during which every warning and every timing starts with the name of its subject. */
    public static <T> T about(String subject, Supplier<T> work) {
        return Subject.during(subject, work);
    }

    /** Stacks comparisons as the rows of one figure and one table. */
    public static Comparisons stack(List<Comparison> rows) {
        return new Comparisons(rows);
    }

    /** Starts an experiment that tries each of these values of a parameter. */
    public static Sweep sweep(String parameter, double... values) {
        return new Sweep().and(parameter, values);
    }

    /** Returns {@code count} values from {@code first} to {@code last} inclusive, in a constant ratio. */
    public static double[] logSpace(double first, double last, int count) {
        double from = Math.log10(Checks.positive("The first value", first));
        double to = Math.log10(Checks.positive("The last value", last));
        Checks.atLeast("The number of values", count, 2);
        return IntStream.range(0, count)
                .mapToDouble(i ->
                        i == 0 ? first : i == count - 1 ? last : Math.pow(10, from + (to - from) * i / (count - 1)))
                .toArray();
    }

    /** Starts a table with these columns, to be filled row by row. */
    public static Rows rows(String... columns) {
        return new Rows(List.of(columns));
    }

    /**
     * Summarises a column within each group of rows that agree in the columns {@code by}. Missing values are skipped.
     *
     * @return those columns, then {@code count}, {@code mean}, {@code sd} (of the sample), {@code median}, {@code min},
     *     {@code max} and {@code se}, the standard error of the mean
     */
    public static Table summarise(Table table, String column, String... by) {
        return Summaries.summarise(table, column, List.of(by));
    }

    /** Returns the rows in which a column has this text or number. It is an error if there are none. */
    public static Table where(Table table, String column, Object value) {
        return Summaries.where(table, column, value);
    }

    /** Returns the mean of a column's values that are not missing; NaN if there are none. */
    public static double mean(Table table, String column) {
        return Columns.values(table, column)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }

    /** Returns a column's numbers, with NaN for those that are missing. */
    public static double[] values(Table table, String column) {
        return Columns.values(table, column).toArray();
    }

    /** Returns the mean of two or more independent trials, with its 95% confidence interval. */
    public static Interval interval(double... trials) {
        return Interval.ofMean(trials);
    }

    /** Returns the geometric mean of the ratios of paired trials, which an outlier cannot rule, with its interval. */
    public static Interval ratio(double[] above, double[] below) {
        return Interval.ofRatio(above, below);
    }

    /** Returns p in the power law y ∝ x<sup>p</sup>: the slope of the least-squares line on logarithmic axes. */
    public static double exponent(Table table, String x, String y) {
        return Summaries.exponent(table, x, y);
    }

    /** Writes a table as UTF-8 CSV with every digit, in which no text can become a formula; returns the file. */
    public static Path saveCsv(Table table, Path file) {
        AtomicFiles.write(file, TableFormats.csv(table));
        return file;
    }

    /** The same for the file of this name. */
    public static Path saveCsv(Table table, String file) {
        return saveCsv(table, Path.of(file));
    }

    /** Starts a line chart of the column {@code y} against the column {@code x}. */
    public static Plot plot(Table table, String x, String y) {
        return new Plot(table.copy(), x, y);
    }

    /** The same for rows that are still being collected. */
    public static Plot plot(Rows rows, String x, String y) {
        return new Plot(rows.table(), x, y);
    }

    /** Starts a line chart of numbers against others. Each is an array of any type, a list or a table's column. */
    public static Plot plot(Object xs, Object ys) {
        double[] x = Columns.numbers(xs);
        double[] y = Columns.numbers(ys);
        if (x.length != y.length) {
            throw new IllegalArgumentException("There are " + x.length + " values of x and " + y.length
                    + " of y; give one of each for every point.");
        }
        return new Plot(Table.create(DoubleColumn.create("x", x), DoubleColumn.create("y", y)), "x", "y");
    }

    /** The same against 0, 1, 2 and so on. */
    public static Plot plot(Object ys) {
        double[] y = Columns.numbers(ys);
        return plot(IntStream.range(0, y.length).toArray(), y);
    }

    /** Shows a map's surface, which turns when it is dragged and has a slider for its level. */
    public static SurfaceView view(Volume map) {
        return new SurfaceView(map);
    }

    /** Draws the central z slice of each volume under its name, each on its own grey scale. */
    public static Figure slices(Volume... volumes) {
        return slices(List.of(volumes));
    }

    /** Draws the same as {@link #slices}, with each volume's shaded surface under its slice. */
    public static Figure surfaces(Volume... volumes) {
        return surfaces(List.of(volumes));
    }

    /** Draws the central z slice of each volume under its name, each on its own grey scale. */
    public static Figure slices(List<Volume> volumes) {
        return new Figure(VolumePicture.gallery(volumes, false));
    }

    /** Draws the same as {@link #slices}, with each volume's shaded surface under its slice. */
    public static Figure surfaces(List<Volume> volumes) {
        return new Figure(VolumePicture.gallery(volumes, true));
    }

    /** Returns the picture of anything that draws itself, or of several such values side by side, two to a row. */
    public static Figure figure(Object first, Object... more) {
        List<Drawing> panels = Stream.concat(Stream.of(first), Stream.of(more))
                .map(value -> Displays.figure(value)
                        .orElseThrow(
                                () -> new IllegalArgumentException(
                                        "A " + value.getClass().getSimpleName()
                                                + " has no picture; give a volume, an FSC, a comparison, a plot, a chart or an image."))
                        .drawing())
                .toList();
        return new Figure(Drawing.grid(panels, 2));
    }

    /**
     * Returns {@code value}, so that the cell shows it. If the variable {@code FASTMRA_FIGURES} names a folder, this also
     * writes its picture there as {@code name.png} and {@code name.pdf}, and its table as {@code name.csv}.
     */
    public static <T> T publish(String name, T value) {
        Exports.publish(name, value, Exports.folder());
        return value;
    }

    /**
     * Makes a folder for results that is new, so that nothing is overwritten: {@code name-1}, {@code name-2} and so on.
     * It lies in {@code fastmra-results} under the working folder, or in {@code FASTMRA_FIGURES} if that is set.
     */
    public static Path newFolder(String name) {
        return Exports.newFolder(name, Exports.folder().orElse(Path.of("fastmra-results")));
    }

    /** Starts the parameters of a notebook at this scale. */
    public static Settings settings(Scale scale) {
        return new Settings(scale);
    }

    /** Starts an empty list of claims. */
    public static Claims claims() {
        return new Claims();
    }
}
