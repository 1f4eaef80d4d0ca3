package org.fastmra.internal;

import java.util.concurrent.atomic.AtomicReference;
import org.fastmra.Feedback;

/** Holds the process's feedback, which an interface cannot do privately. */
public final class Feedbacks {
    public static final AtomicReference<Feedback> CURRENT =
            new AtomicReference<>(message -> System.err.println("Warning: " + message));

    private Feedbacks() {}
}
