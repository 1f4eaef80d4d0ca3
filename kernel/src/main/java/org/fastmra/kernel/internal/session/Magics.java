package org.fastmra.kernel.internal.session;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;
import org.dflib.jjava.jupyter.kernel.util.PathsHandler;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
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
            "%jars",
            "%load",
            "%loadFromPOM",
            "%maven",
            "%mavenRepo",
            "%set",
            "%time",
            "%vars",
            "%%bash",
            "%%loadFromPOM",
            "%%time");

    /** IJava's names for some of them, and the JShell tool's commands. */
    private static final List<String> OTHER_NAMES =
            List.of("%addMavenDependency", "%addMavenDependencies", "%addMavenRepo", "/open", "/exit");

    private static final Pattern SETTING = Pattern.compile("%set\\s+(([\\w$]+)\\s*=.+)", Pattern.DOTALL);

    private static final int VALUE_WIDTH = 80;

    private final Session session;
    private final Set<Path> loading = new HashSet<>();
    private @Nullable Dependencies dependencies;

    Magics(Session session) {
        this.session = session;
    }

    /** Besides the magics, scripts written for the JShell tool have its commands, which start with a slash. */
    static boolean startsAt(Place place, JShell shell) {
        String line = place.restOfLine();
        return line.matches("(?s)(%%?|/)\\p{Alpha}.*") || ShellEscape.isCommand(line, shell);
    }

    /**
     * Tells whether code after the magic at {@code place} may need it to have run, in order to compile.
     *
     * @throws CellFailure if there is no such magic
     */
    static boolean mayDeclare(Place place) {
        String name = nameAt(place);
        if (!NAMES.contains(name) && !OTHER_NAMES.contains(name) && !name.equals("!")) {
            throw Tracebacks.at(place, "MagicError", unknown(name));
        }
        return !List.of("!", "%%bash", "%time", "%%time", "%vars", "/exit").contains(name);
    }

    /** Returns where the code starts that the magic at {@code place} times, if it times any. */
    static Optional<Place> timed(Place place) {
        String name = nameAt(place);
        String upToItsEnd =
                place.text().substring(0, place.offset() + sourceAt(place).length());
        return name.matches("%%?time")
                ? Optional.of(new Place(place.name(), upToItsEnd, place.offset() + name.length()))
                : Optional.empty();
    }

    private static String nameAt(Place place) {
        String line = place.restOfLine();
        return line.startsWith("!") ? "!" : line.split("\\s", 2)[0];
    }

    private static String unknown(String name) {
        return "There is no " + name + " here; the magics are " + String.join(", ", NAMES) + ".";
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
        String name = nameAt(place);
        String argument = line.substring(name.length()).strip();
        try {
            switch (name) {
                case "%%time", "%time" -> {
                    return time(timed(place).orElseThrow());
                }
                case "!" -> {
                    int status = shell(place, ShellEscape.systemShell(), argument);
                    if (status != 0) {
                        Feedback.current().warn("The command ended with status " + status + ".");
                    }
                }
                case "%%bash" -> {
                    int status = shell(
                            place, ShellEscape.BASH, place.plus(name.length()).rest());
                    if (status != 0) {
                        throw Tracebacks.at(place, "CommandError", "The script ended with status " + status + ".");
                    }
                }
                case "%set" -> set(place);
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
                default -> throw new IllegalArgumentException(unknown(name));
            }
            return null;
        } catch (IllegalArgumentException | FastmraException e) {
            throw Tracebacks.at(place, "MagicError", String.valueOf(e.getMessage()));
        }
    }

    /** The command sees the variables that it names with a dollar sign. */
    private int shell(Place place, List<String> shell, String script) {
        Integer status = session.guarded(place, () -> {
            Map<String, String> named = new HashMap<>();
            for (VarSnippet variable : session.variables()) {
                if (Pattern.compile("\\$\\{?" + Pattern.quote(variable.name()) + "\\b")
                        .matcher(script)
                        .find()) {
                    named.put(variable.name(), String.valueOf(session.valueOf(variable)));
                }
            }
            return ShellEscape.run(shell, script, named);
        });
        return Objects.requireNonNull(status);
    }

    /** Assigns to a variable, which keeps its type, or declares it if there is none. */
    @SuppressWarnings("OrphanedFormatString") // The magic's name starts as a format does.
    private void set(Place place) {
        Matcher setting = SETTING.matcher(place.restOfLine());
        if (!setting.matches()) {
            throw new IllegalArgumentException("%set needs a name and a value, as in %set count = 1000.");
        }
        boolean isDeclared = session.variables().stream()
                .anyMatch(variable -> variable.name().equals(setting.group(2)));
        String before = place.text().substring(0, place.offset());
        session.run(new Place(place.name(), before + (isDeclared ? "" : "var ") + setting.group(1), place.offset()));
    }

    private @Nullable Object time(Place code) {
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
