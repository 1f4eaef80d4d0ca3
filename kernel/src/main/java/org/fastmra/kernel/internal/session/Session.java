package org.fastmra.kernel.internal.session;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import jdk.jshell.spi.ExecutionControlProvider;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.internal.simd.VectorModule;
import org.fastmra.kernel.Cells;
import org.fastmra.kernel.internal.execution.Runner;
import org.fastmra.kernel.internal.execution.StackTraces;
import org.fastmra.notebook.Notebook;
import org.jspecify.annotations.Nullable;

/** A JShell with the library loaded, which runs cells and scripts: Java and magics, up to the first error. A cell runs only if it compiles. */
public final class Session {
    private static final Set<Snippet.SubKind> EXPRESSIONS = Set.of(
            Snippet.SubKind.VAR_VALUE_SUBKIND,
            Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND,
            Snippet.SubKind.OTHER_EXPRESSION_SUBKIND);

    /** One line with no assignment, block or semicolon inside, that does not start as a declaration does. */
    private static final Pattern ONE_EXPRESSION =
            Pattern.compile("(?![\\w$.]+(\\s+[\\w$]|\\s*[<\\[])|[%!/@])[^;={\\n]*;?");

    private final ValueControl control = new ValueControl();
    private final Tracebacks tracebacks = new Tracebacks();
    private final Magics magics = new Magics(this);
    private final Settings settings;
    private final JShell shell;
    private Consumer<Object> expressionListener = value -> {};
    private Consumer<ClassLoader> classpathListener = loader -> {};
    private final List<String> classpath = new ArrayList<>(List.of(System.getProperty("java.class.path")));
    private @Nullable DryRun dryRun;
    private boolean checksFirst = true;
    private boolean started;

    public Session(Map<String, String> environment) {
        // A cell may use the Vector API before the library does.
        VectorModule.load();
        settings = new Settings(environment);
        settings.timeout().ifPresent(control.runner()::timeout);
        settings.classpath().forEach(entry -> classpath.add(entry.toString()));
        shell = newShell(control);
        StackTraces.printWith(thrown -> tracebacks.thrown(thrown, null).lines().forEach(System.err::println));
    }

    private JShell newShell(ExecutionControlProvider engine) {
        JShell fresh = JShell.builder()
                .executionEngine(engine, Map.of())
                .compilerOptions(settings.compilerOptions().toArray(String[]::new))
                .build();
        classpath.forEach(fresh::addToClasspath);
        try {
            // As one snippet, which is one run of the compiler and not twenty.
            String imports = String.join(" ", imports());
            Compilation.of(
                    fresh,
                    new Place("the imports", imports, 0),
                    new Splitter.Piece(imports, imports.length()),
                    events -> {});
        } catch (IllegalArgumentException e) {
            throw new FastmraException(
                    "The compiler refuses IJAVA_COMPILER_OPTS (" + e.getMessage() + "); correct or unset it.", e);
        }
        return fresh;
    }

    /** Returns the import statements of every front end. */
    public static List<String> imports() {
        // JShell files a snippet under its first import, and drops it if that is repeated; no user writes this one.
        List<String> imports = new ArrayList<>(List.of("import static java.lang.Runnable.*;"));
        imports.add("import static " + Cells.class.getName() + ".*;");
        for (String name : List.of("io", "math", "time", "util.concurrent", "util.function", "util.regex")) {
            imports.add("import java." + name + ".*;");
        }
        imports.addAll(Notebook.imports());
        return imports;
    }

    /** Hands the value of every expression to {@code listener}, and not only that of the last. */
    public void onExpression(Consumer<Object> listener) {
        expressionListener = listener;
    }

    public void onClasspathChange(Consumer<ClassLoader> listener) {
        classpathListener = listener;
    }

    /**
     * Runs a cell, and returns {@code finish} of the value of the expression that ends it, or null if there is none.
     * The function runs as the cell's own code does, so it can be interrupted and may throw anything.
     *
     * @throws CellFailure at the first error
     */
    public <T> @Nullable T run(String name, String text, Function<Object, T> finish) {
        start();
        Place cell = new Place(name, text, 0);
        Object value = run(cell);
        return value == null ? null : guarded(cell.plus(text.stripTrailing().length()), () -> finish.apply(value));
    }

    /**
     * Runs a script, or the code cells of a notebook, as a program: what comes before an error has run, and nothing is
     * left to protect after it. {@code finish} gets the value of the expression that ends it, if there is one.
     */
    public void run(Path file, List<String> arguments, Consumer<Object> finish) {
        checksFirst = false;
        run(new Place("the arguments", "String[] args;", 0));
        control.variables().assign("args", arguments.toArray(String[]::new));
        start();
        Object value = load(file);
        if (value != null) {
            guarded(new Place(file.toString(), "", 0), () -> {
                finish.accept(value);
                return value;
            });
        }
    }

    /** Runs code for a cell that is itself running. */
    public @Nullable Object runNested(String text) {
        try {
            // Not on the cell's thread: interrupting the compiler would close the jars that it is reading.
            return CompletableFuture.supplyAsync(
                            () -> run(new Place("eval", text, 0)), task -> new Thread(task, "eval").start())
                    .join();
        } catch (CompletionException e) {
            throw CellFailure.of(e.getCause() == null ? e : e.getCause());
        }
    }

    /** Stops the cell that is running, and later ones until {@link #resume}. Any thread may ask. */
    public void interrupt() {
        control.runner().stop();
    }

    public void resume() {
        control.runner().resume();
    }

    /** Takes the compiler through its slow first use. */
    public void warmUp() {
        run(new Place("the warm-up", "List.of(1).stream().map(x -> x + \"\").count()", 0));
    }

    public Assistant assistant() {
        return new Assistant(shell);
    }

    private void start() {
        if (!started) {
            started = true;
            classpathListener.accept(control.loader());
            settings.startupFiles().forEach(this::load);
            run(new Place("IJAVA_STARTUP_SCRIPT", settings.startupScript(), 0));
        }
    }

    @Nullable
    Object load(Path file) {
        Object value = null;
        for (Place cell : Scripts.read(file)) {
            value = run(cell);
        }
        return value;
    }

    @Nullable
    Object run(Place start) {
        Object value = null;
        List<DeclarationSnippet> declared = new ArrayList<>();
        DryRun.Checked checked = new DryRun.Checked(0, Map.of());
        for (Place place = start.skipBlank(); !place.isEnd(); place = place.skipBlank()) {
            checkNotStopped(place);
            if (place.offset() >= checked.end()) {
                checked = check(place);
            }
            int length;
            if (Magics.startsAt(place, shell)) {
                length = Magics.sourceAt(place).length();
                Object own = magics.run(place);
                value = place.rest().startsWith("/exit") ? value : own;
            } else {
                Splitter.Piece piece = checked.pieces().get(place.offset());
                Step step = evaluate(place, piece == null ? new Splitter(shell).first(place) : piece);
                length = step.length();
                value = step.value();
                declared.addAll(step.declared());
                if (value != null) {
                    Object shown = value;
                    guarded(place, () -> {
                        expressionListener.accept(shown);
                        return shown;
                    });
                }
            }
            place = place.plus(length);
        }
        declared.forEach(this::warnIfUnresolved);
        return value;
    }

    private record Step(int length, @Nullable Object value, List<DeclarationSnippet> declared) {}

    private DryRun.Checked check(Place place) {
        if (!checksFirst || isOneExpression(place)) {
            return new DryRun.Checked(place.text().length(), Map.of());
        }
        if (dryRun == null) {
            dryRun = new DryRun(shell, newShell(new IdleControl()), this::checkNotStopped);
        }
        return dryRun.check(place);
    }

    /** Such code replaces nothing, and compiles whole or not at all, so it is spared a dry run. */
    private static boolean isOneExpression(Place place) {
        return ONE_EXPRESSION.matcher(place.rest().strip()).matches();
    }

    private Step evaluate(Place place, Splitter.Piece piece) {
        AtomicReference<@Nullable Object> taken = new AtomicReference<>();
        Compilation compiled = Compilation.of(shell, place, piece, events -> {
            taken.set(control.takeValue());
            new Survivors(shell, control.variables())
                    .lookAfter(events, control.runner().stopped() != null);
        });
        Object result = taken.get();
        Object value = null;
        List<DeclarationSnippet> declared = new ArrayList<>();
        for (SnippetEvent event : compiled.own()) {
            Snippet snippet = event.snippet();
            tracebacks.remember(shell, snippet, place);
            boolean temporary = snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND;
            if (temporary) {
                // JShell would keep the value of every expression for ever, as $1, $2 and so on.
                control.variables().forget(((VarSnippet) snippet).name());
                shell.drop(snippet);
            } else if (snippet instanceof DeclarationSnippet declaration) {
                declared.add(declaration);
            }
            checkNotStopped(place);
            if (event.exception() instanceof UnresolvedReferenceException unresolved) {
                throw Tracebacks.at(place, "UnresolvedReference", Waiting.describe(shell, unresolved.getSnippet()));
            }
            if (event.exception() != null) {
                throw tracebacks.thrown(event.exception(), place);
            }
            // Nobody calls display or printf for what they return.
            boolean isIncidental = temporary && (FrontEnd.isDisplayId(result) || result instanceof PrintStream);
            if (EXPRESSIONS.contains(snippet.subKind()) && !isIncidental) {
                value = result;
            }
        }
        return new Step(compiled.piece().length(), value, declared);
    }

    private void warnIfUnresolved(DeclarationSnippet snippet) {
        if (Waiting.waits(shell, snippet)) {
            Feedback.current().warn(Waiting.describe(shell, snippet));
        }
    }

    /** Runs code that a user may want to interrupt, or that calls the user's own. */
    <T> @Nullable T guarded(Place place, Callable<@Nullable T> code) {
        try {
            T result = control.runner().call(code);
            checkNotStopped(place);
            return result;
        } catch (ExecutionException e) {
            throw tracebacks.thrown(e.getCause() == null ? e : e.getCause(), place);
        }
    }

    private void checkNotStopped(Place place) {
        Runner.Reason reason = control.runner().stopped();
        if (reason == Runner.Reason.TIMEOUT) {
            throw Tracebacks.at(
                    place, "Timeout", "Stopped, because a statement took longer than IJAVA_TIMEOUT allows.");
        }
        if (reason == Runner.Reason.INTERRUPT) {
            throw Tracebacks.at(place, "Interrupted", "Interrupted. Earlier variables keep their values.");
        }
    }

    void addToClasspath(List<Path> entries) {
        for (Path entry : entries) {
            String path = entry.toAbsolutePath().normalize().toString();
            classpath.add(path);
            shell.addToClasspath(path);
            if (dryRun != null) {
                dryRun.addToClasspath(path);
            }
        }
        classpathListener.accept(control.loader());
    }

    List<VarSnippet> variables() {
        return shell.variables().toList();
    }

    @Nullable
    Object valueOf(VarSnippet variable) {
        return control.variables().value(variable.name());
    }
}
