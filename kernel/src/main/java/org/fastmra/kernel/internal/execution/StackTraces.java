package org.fastmra.kernel.internal.execution;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.Consumer;

/** Lets a session word the traces that a cell prints itself. */
public final class StackTraces {
    static final String METHOD = "printStackTrace";

    private static volatile Consumer<Throwable> printer = Throwable::printStackTrace;

    private StackTraces() {}

    /** The printer also gets what ends a thread of the user's. */
    public static void printWith(Consumer<Throwable> own) {
        printer = own;
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            System.err.print("The thread \"" + thread.getName() + "\" has ended with ");
            own.accept(thrown);
        });
    }

    /** What a cell's call of {@code printStackTrace()} becomes. A class may have its own method of that name. */
    public static void printStackTrace(Object receiver) throws Throwable {
        for (Class<?> type = receiver.getClass();
                type != null && type != Throwable.class;
                type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(METHOD) && method.getParameterCount() == 0) {
                    method.trySetAccessible();
                    invoke(method, receiver);
                    return;
                }
            }
        }
        if (receiver instanceof Throwable thrown) {
            printer.accept(thrown);
        } else {
            invoke(receiver.getClass().getMethod(METHOD), receiver);
        }
    }

    private static void invoke(Method method, Object receiver) throws Throwable {
        try {
            method.invoke(receiver);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }
}
