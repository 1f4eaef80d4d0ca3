package org.fastmra.notebook;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How large the experiments of a notebook are. */
public enum Scale {
    /** The paper's own sizes. */
    PAPER,
    /** Reduced, so that a notebook ends within five minutes on one core and 2 GB. */
    QUICK,
    /** Reduced to seconds: enough to check the code, too small to read much into. */
    TEST;

    /** Returns the scale that the variable {@code FASTMRA_SCALE} names, or {@link #QUICK} if it is not set. */
    public static Scale fromEnvironment() {
        return named(System.getenv("FASTMRA_SCALE"));
    }

    static Scale named(@Nullable String name) {
        if (name == null || name.isBlank()) {
            return QUICK;
        }
        for (Scale scale : values()) {
            if (scale.name().equalsIgnoreCase(name.strip())) {
                return scale;
            }
        }
        throw new IllegalArgumentException("FASTMRA_SCALE is \"" + name + "\"; set it to quick, paper or test.");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
