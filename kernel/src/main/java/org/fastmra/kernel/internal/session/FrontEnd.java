package org.fastmra.kernel.internal.session;

import java.util.UUID;
import java.util.function.Function;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.jspecify.annotations.Nullable;

/** The process's one front end, as the static methods that a cell calls see it. */
public record FrontEnd(Renderer renderer, Screen screen, Function<String, @Nullable Object> evaluator) {
    private static final String ID_PREFIX = "fastmra-display-";
    private static volatile @Nullable FrontEnd current;

    public static FrontEnd current() {
        FrontEnd frontEnd = current;
        if (frontEnd == null) {
            throw new IllegalStateException("This works only in the fastmra kernel, shell and script runner.");
        }
        return frontEnd;
    }

    public void install() {
        current = this;
    }

    public static String newDisplayId() {
        return ID_PREFIX + UUID.randomUUID();
    }

    static boolean isDisplayId(@Nullable Object value) {
        return value instanceof String text && text.startsWith(ID_PREFIX);
    }
}
