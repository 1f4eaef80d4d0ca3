package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.data.Classes;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileNames;

/** The files and the report of a run's classes. Without {@code --classes} there is one, which has no file of its own. */
record ClassOutputs(Path output, OptionalInt asked) {
    int count() {
        return asked.orElse(1);
    }

    /** Returns a file for each class, if classes were asked for. */
    List<Path> files() {
        String stem = FileNames.stem(output);
        String ending = output.getFileName().toString().substring(stem.length());
        return IntStream.rangeClosed(1, asked.orElse(0))
                .mapToObj(number -> output.resolveSibling(stem + suffix(number) + ending))
                .toList();
    }

    static String suffix(int number) {
        return String.format(Locale.ROOT, "_class%03d", number);
    }

    /** Writes each class's own file. */
    <T> void write(List<T> classes, BiConsumer<T, Path> writer) {
        List<Path> files = files();
        IntStream.range(0, files.size()).forEach(kind -> writer.accept(classes.get(kind), files.get(kind)));
    }

    /** Reports the classes, each with at least its {@code share} and its {@code symmetry}. */
    void report(Report report, List<Map<String, Object>> classes, double junk) {
        List<Path> files = asked.isPresent() ? files() : List.of(output);
        List<Map<String, Object>> entries = new ArrayList<>();
        for (int kind = 0; kind < files.size(); kind++) {
            Map<String, Object> entry = new TreeMap<>(classes.get(kind));
            entry.put("out", files.get(kind));
            entries.add(entry);
        }
        report.put("junk", junk).put("classes", entries);
    }

    /** The same for estimates from coefficients or samples, which have no junk. */
    <S> void report(Report report, List<Estimate<S>> estimates, double[] shares) {
        report(
                report,
                IntStream.range(0, shares.length)
                        .mapToObj(kind -> Map.<String, Object>of(
                                "share",
                                shares[kind],
                                "symmetry",
                                estimates.get(kind).symmetry()))
                        .toList(),
                0);
        for (int kind = 0; kind < files().size(); kind++) {
            report.line(
                    "class " + (kind + 1),
                    Checks.percent(shares[kind]) + " of the observations, in " + files().get(kind));
        }
    }

    /** Returns an estimator that sorts its observations, and gives the class that is nearest to a signal. */
    static <S> Estimator<S> nearest(
            S signal, Function<Observations<S>, Classes<S>> sorter, ToDoubleBiFunction<S, S> distance) {
        return Estimator.of(
                "class 1",
                half -> sorter.apply(half).estimates().stream()
                        .map(Estimate::signal)
                        .min(Comparator.comparingDouble(other -> distance.applyAsDouble(other, signal)))
                        .orElseThrow());
    }
}
