package org.fastmra.notebook.internal;

import java.util.function.Supplier;
import org.fastmra.Feedback;

/** Starts every warning and every job's title with what it is about. */
public record Subject(String name, Feedback outer) implements Feedback {
    public static <T> T during(String name, Supplier<T> work) {
        Feedback outer = Feedback.install(new Subject(name, Feedback.current()));
        try {
            return work.get();
        } finally {
            Feedback.install(outer);
        }
    }

    @Override
    public void warn(String message) {
        outer.warn(name + ": " + message);
    }

    @Override
    public Progress begin(String title) {
        return outer.begin(name + ", " + title);
    }
}
