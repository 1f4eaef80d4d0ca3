package org.fastmra.kernel.internal.session;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import jdk.jshell.VarSnippet;
import org.dflib.jjava.jupyter.kernel.util.PathsHandler;
import org.fastmra.FastmraException;
import org.fastmra.kernel.internal.install.Words;
import org.fastmra.notebook.Notebook;
import org.fastmra.notebook.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The lines that are not Java. They are looked for only between statements, so a text block or a line that goes on
 * with a remainder sign is never taken for one.
 */
final class Magics {
    static final List<String> NAMES = List.of(
            "%classpath",
            "%jars", "%load", "%loadFromPOM", "%maven", "%mavenRepo", "%time", "%vars", "%%loadFromPOM", "%%time");

    private static final int VALUE_WIDTH = 80;

    private final Session session;
    private final Set<Path> loading = new HashSet<>();
    private @Nullable Dependencies dependencies;

    Magics(Session session) {
        this.session = session;
    }

    /** Besides the magics, scripts written for the JShell tool have its commands, which start with a slash. */
    static boolean startsAt(Place place) {
        return place.restOfLine().matches("(?s)(%%?|/)\\p{Alpha}.*");
    }

    /** Returns all that belongs to the magic at {@code place}: its line, or the rest of the cell. */
    static String sourceAt(Place place) {
        String line = place.restOfLine();
        return line.startsWith("%%") || line.startsWith("/exit") ? place.rest() : line;
    }

    /** Runs the magic at {@code place}, and returns its value if it has one. */
    @Nullable
    Object run(Place place) {
        String line = place.restOfLine();
        String name = line.split("\\s", 2)[0];
        String argument = line.substring(name.length()).strip();
        try {
            switch (name) {
                case "%%time" -> {
                    return timed(place.plus(name.length()));
                }
                case "%time" -> {
                    String upToHere = place.text().substring(0, place.offset() + line.length());
                    return timed(new Place(place.name(), upToHere, place.offset() + name.length()));
                }
                case "%vars" -> {
                    return session.guarded(place, this::variables);
                }
                case "%maven", "%addMavenDependency", "%addMavenDependencies" ->
                    resolve(place, () -> dependencies().resolve(words(name, argument, "GROUP:ARTIFACT:VERSION")));
                case "%mavenRepo", "%addMavenRepo" -> dependencies().addRepository(Words.split(argument));
                case "%loadFromPOM" -> {
                    for (Path pom : paths(name, argument)) {
                        resolve(place, () -> dependencies().resolvePom(Scripts.text(pom)));
                    }
                }
                case "%%loadFromPOM" ->
                    resolve(
                            place,
                            () -> dependencies()
                                    .resolvePom(place.plus(line.length()).rest()));
                case "%classpath" -> session.addToClasspath(paths(name, argument));
                case "%jars" -> session.addToClasspath(matching(name, argument, Magics::jars));
                case "%load", "/open" -> paths(name, argument).forEach(this::load);
                case "/exit" -> exit(argument);
                default ->
                    throw new IllegalArgumentException(
                            "There is no " + name + " here; the magics are " + String.join(", ", NAMES) + ".");
            }
            return null;
        } catch (IllegalArgumentException | FastmraException e) {
            throw Tracebacks.at(place, "MagicError", String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Object timed(Place code) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long cpu = system.getProcessCpuTime();
        long wall = System.nanoTime();
        try {
            return session.run(code);
        } finally {
            System.out.printf(
                    Locale.ROOT,
                    "Wall time: %.3f s, CPU time: %.2f s%n",
                    (double) (System.nanoTime() - wall) * 1e-9,
                    (double) (system.getProcessCpuTime() - cpu) * 1e-9);
        }
    }

    private Rows variables() {
        Rows rows = Notebook.rows("name", "type", "value");
        for (VarSnippet variable : session.variables()) {
            String text = Drawings.text(session.valueOf(variable), 8).strip().replaceAll("\\s+", " ");
            String brief = text.length() > VALUE_WIDTH ? text.substring(0, VALUE_WIDTH - 3) + "..." : text;
            rows.add(variable.name(), Javadocs.withoutPackages(variable.typeName()), brief);
        }
        return rows;
    }

    private void resolve(Place place, Callable<List<Path>> resolution) {
        List<Path> jars = session.guarded(place, resolution);
        session.addToClasspath(jars == null ? List.of() : jars);
    }

    private Dependencies dependencies() {
        if (dependencies == null) {
            dependencies = new Dependencies();
        }
        return dependencies;
    }

    private void load(Path file) {
        Path key = file.toAbsolutePath().normalize();
        if (!loading.add(key)) {
            throw new IllegalArgumentException(file + " loads itself; remove that line.");
        }
        try {
            session.load(file);
        } finally {
            loading.remove(key);
        }
    }

    private static void exit(String status) {
        if (!status.isEmpty() && !status.equals("0")) {
            throw new IllegalArgumentException("The script ended with /exit " + status + ".");
        }
    }

    private static List<Path> paths(String magic, String argument) {
        return matching(magic, argument, Magics::glob);
    }

    private static List<Path> matching(String magic, String argument, Function<String, List<Path>> finder) {
        // One path with spaces in it needs no quotes.
        List<Path> found = new ArrayList<>(argument.isEmpty() ? List.of() : finder.apply(argument));
        if (!found.isEmpty()) {
            return found;
        }
        for (String pattern : words(magic, argument, "FILE")) {
            List<Path> matches = finder.apply(pattern);
            if (matches.isEmpty()) {
                throw new IllegalArgumentException(
                        magic + " found nothing at " + pattern + "; check the path, which if relative starts at "
                                + Path.of("").toAbsolutePath() + ".");
            }
            found.addAll(matches);
        }
        return found;
    }

    private static List<Path> glob(String pattern) {
        try {
            return PathsHandler.resolveGlobs(pattern).stream()
                    .map(Path::normalize)
                    .sorted()
                    .toList();
        } catch (RuntimeException e) {
            // The folder before the wildcard is missing.
            return List.of();
        }
    }

    private static List<Path> jars(String pattern) {
        return glob(pattern).stream()
                .flatMap(
                        path -> (Files.isDirectory(path) ? glob(path.toAbsolutePath() + "/*") : List.of(path)).stream())
                .filter(path -> path.toString().endsWith(".jar"))
                .toList();
    }

    private static List<String> words(String magic, String argument, String expected) {
        if (argument.isEmpty()) {
            throw new IllegalArgumentException(magic + " needs an argument, as in " + magic + " " + expected + ".");
        }
        return Words.split(argument);
    }
}
