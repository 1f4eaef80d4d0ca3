package org.fastmra.io;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fastmra.Feedback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects the warnings and the progress of a test. */
public final class Heard implements Feedback, BeforeEachCallback, AfterEachCallback {
    public final List<String> warnings = new CopyOnWriteArrayList<>();
    public final List<Double> fractions = new CopyOnWriteArrayList<>();
    private Feedback before;

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public Progress begin(String title) {
        return (stage, fraction) -> fractions.add(fraction);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        before = Feedback.install(this);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Feedback.install(before);
    }
}
