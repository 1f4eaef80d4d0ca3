package org.fastmra.kernel.internal.execution;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import jdk.jshell.execution.DirectExecutionControl;
import org.jspecify.annotations.Nullable;

/** Runs JShell's snippets in this JVM, where their values are objects to draw and not only text. */
public abstract class SnippetControl extends DirectExecutionControl {
    private final SnippetLoader loader = new SnippetLoader();
    private final Runner runner = new Runner(loader);
    private final Variables variables = new Variables();

    /**
     * Receives the value of a snippet that ran to its end, and returns the text that JShell reports for it.
     *
     * @param variable the one that the snippet declares, which for an expression is JShell's own, such as $1
     */
    protected abstract String report(@Nullable Object value, Optional<String> variable) throws ExecutionException;

    public final Runner runner() {
        return runner;
    }

    public final Variables variables() {
        return variables;
    }

    public final ClassLoader loader() {
        return loader;
    }

    @Override
    public final void load(ClassBytecodes[] classes) throws ClassInstallException {
        loader.load(classes).forEach(variables::adopt);
    }

    @Override
    public final void redefine(ClassBytecodes[] classes) throws ClassInstallException {
        if (!loader.redefine(classes)) {
            throw new ClassInstallException("The classes must be replaced.", new boolean[classes.length]);
        }
    }

    @Override
    public final void addToClasspath(String classpath) {
        loader.addToClasspath(classpath);
    }

    @Override
    public final void stop() {
        runner.stop();
    }

    @Override
    protected final Class<?> findClass(String name) throws ClassNotFoundException {
        return loader.loadClass(name);
    }

    @Override
    protected final String invoke(Method snippet) throws InvocationTargetException, StoppedException {
        try {
            Object value = runner.call(() -> {
                try {
                    return snippet.invoke(null);
                } finally {
                    Children.drain();
                }
            });
            if (runner.stopped() != null) {
                throw new StoppedException();
            }
            return report(
                    value,
                    Variables.declaredBy(snippet.getDeclaringClass()).stream()
                            .map(Field::getName)
                            .findFirst());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InvocationTargetException thrown
                    ? thrown
                    : new InvocationTargetException(e.getCause());
        } finally {
            variables.settle();
        }
    }
}
