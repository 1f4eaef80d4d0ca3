package org.fastmra.kernel.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.kernel.Cells;
import org.fastmra.kernel.internal.execution.Runner;
import org.fastmra.notebook.Notebook;
import org.jspecify.annotations.Nullable;

/** A JShell with the library loaded, which runs cells and scripts: Java and magics, up to the first error. */
public final class Session {
    private static final Set<Snippet.SubKind> EXPRESSIONS = Set.of(
            Snippet.SubKind.VAR_VALUE_SUBKIND,
            Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND,
            Snippet.SubKind.OTHER_EXPRESSION_SUBKIND);

    private final ValueControl control = new ValueControl();
    private final Tracebacks tracebacks = new Tracebacks();
    private final Magics magics = new Magics(this);
    private final Settings settings;
    private final JShell shell;
    private Consumer<Object> expressionListener = value -> {};
    private Consumer<ClassLoader> classpathListener = loader -> {};
    private boolean started;

    public Session(Map<String, String> environment) {
        settings = new Settings(environment);
        settings.timeout().ifPresent(control.runner()::timeout);
        shell = JShell.builder()
                .executionEngine(control, Map.of())
                .compilerOptions(settings.compilerOptions().toArray(String[]::new))
                .build();
        shell.addToClasspath(System.getProperty("java.class.path"));
        settings.classpath().forEach(entry -> shell.addToClasspath(entry.toString()));
        try {
            // As one snippet, which is one run of the compiler and not twenty.
            String imports = String.join(" ", imports());
            evaluate(new Place("the imports", imports, 0), new Splitter.Piece(imports, imports.length()));
        } catch (IllegalArgumentException e) {
            throw new FastmraException(
                    "The compiler refuses IJAVA_COMPILER_OPTS (" + e.getMessage() + "); correct or unset it.", e);
        }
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

    /** Runs a script, or the code cells of a notebook. */
    public void run(Path file) {
        start();
        load(file);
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

    void load(Path file) {
        Scripts.read(file).forEach(this::run);
    }

    @Nullable
    Object run(Place start) {
        Object value = null;
        List<DeclarationSnippet> declared = new ArrayList<>();
        for (Place place = start.skipBlank(); !place.isEnd(); place = place.skipBlank()) {
            checkNotStopped(place);
            int length;
            if (Magics.startsAt(place)) {
                length = Magics.sourceAt(place).length();
                value = magics.run(place);
            } else {
                Step step = evaluate(place, splitter().first(place));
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

    private Splitter splitter() {
        return new Splitter(shell.sourceCodeAnalysis());
    }

    private Step evaluate(Place place, Splitter.Piece piece) {
        List<SnippetEvent> events = shell.eval(piece.source());
        Object result = control.takeValue();
        new Survivors(shell, control.variables()).lookAfter(events);
        Object value = null;
        List<DeclarationSnippet> declared = new ArrayList<>();
        for (SnippetEvent event : events) {
            Snippet snippet = event.snippet();
            if (event.causeSnippet() != null) {
                continue;
            }
            if (event.status() == Snippet.Status.REJECTED) {
                List<Diag> errors =
                        shell.diagnostics(snippet).filter(Diag::isError).toList();
                return evaluate(
                        place, splitter().shorter(piece, errors).orElseThrow(() -> Tracebacks.rejected(errors, place)));
            }
            tracebacks.remember(snippet, place);
            boolean temporary = snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND;
            if (temporary) {
                // JShell would keep the value of every expression for ever, as $1, $2 and so on.
                control.variables().forget(((VarSnippet) snippet).name());
                shell.drop(snippet);
            } else if (snippet instanceof DeclarationSnippet declaration) {
                declared.add(declaration);
            }
            checkNotStopped(place);
            if (event.exception() != null) {
                throw tracebacks.thrown(event.exception(), place);
            }
            if (EXPRESSIONS.contains(snippet.subKind()) && !(temporary && FrontEnd.isDisplayId(result))) {
                value = result;
            }
        }
        return new Step(piece.length(), value, declared);
    }

    private void warnIfUnresolved(DeclarationSnippet snippet) {
        List<String> missing = shell.unresolvedDependencies(snippet).toList();
        if (!missing.isEmpty() && shell.status(snippet).isActive()) {
            Feedback.current()
                    .warn(snippet.name() + " cannot be used until this is declared: " + String.join(", ", missing)
                            + ".");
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
        entries.forEach(
                entry -> shell.addToClasspath(entry.toAbsolutePath().normalize().toString()));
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
