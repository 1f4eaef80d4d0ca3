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
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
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
            evaluate(new Place("the imports", String.join(" ", imports()), 0), String.join(" ", imports()));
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
        evaluate(new Place("", "", 0), "List.of(1).stream().map(x -> x + \"\").count()");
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
            String source;
            if (Magics.startsAt(place)) {
                source = Magics.sourceAt(place);
                value = magics.run(place);
            } else {
                Step step = evaluate(place, nextSnippet(place.rest()));
                source = step.source();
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
            place = place.plus(source.length());
        }
        declared.forEach(this::warnIfUnresolved);
        return value;
    }

    private record Step(String source, @Nullable Object value, List<DeclarationSnippet> declared) {}

    private String nextSnippet(String rest) {
        CompletionInfo info = shell.sourceCodeAnalysis().analyzeCompletion(rest);
        int length = rest.length() - info.remaining().length();
        // What is not complete goes to the compiler whole, which says what is wrong with it.
        return info.completeness().isComplete() && length > 0 ? rest.substring(0, length) : rest;
    }

    private Step evaluate(Place place, String source) {
        List<SnippetEvent> events = shell.eval(source);
        Object result = control.takeValue();
        warnOfLostValues(events);
        Object value = null;
        List<DeclarationSnippet> declared = new ArrayList<>();
        for (SnippetEvent event : events) {
            Snippet snippet = event.snippet();
            if (event.causeSnippet() != null) {
                continue;
            }
            if (event.status() == Snippet.Status.REJECTED) {
                return recover(place, source, snippet);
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
        return new Step(source, value, declared);
    }

    /** As in the JShell tool, a statement that ends its line needs no semicolon. Any other error is thrown. */
    private Step recover(Place place, String source, Snippet rejected) {
        List<Diag> errors = shell.diagnostics(rejected).filter(Diag::isError).toList();
        for (Diag error : errors) {
            int end = source.indexOf('\n', (int) error.getPosition());
            if (end > 0
                    && place.plus(error.getPosition()).skipBlank().offset() > place.offset() + end
                    && !source.substring(end).isBlank()
                    && shell.sourceCodeAnalysis()
                            .analyzeCompletion(source.substring(0, end))
                            .completeness()
                            .isComplete()) {
                return evaluate(place, source.substring(0, end));
            }
        }
        throw Tracebacks.rejected(errors, place);
    }

    private void warnOfLostValues(List<SnippetEvent> events) {
        Set<String> lost = control.variables().takeLost();
        for (SnippetEvent event : events) {
            if (event.causeSnippet() != null
                    && event.snippet() instanceof VarSnippet variable
                    && event.status().isActive()
                    && (lost.contains(variable.name()) || !event.status().isDefined())) {
                Feedback.current()
                        .warn("The variable " + variable.name() + " has lost its value, because something that its"
                                + " declaration uses has changed; run the cell that declares it again.");
            }
        }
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
