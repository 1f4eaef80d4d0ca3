package org.fastmra.particles.internal;

import java.util.List;

/** Lists of particles or files, short enough for a message. */
public final class Names {
    private static final int SHOWN = 5;

    private Names() {}

    public static String some(List<String> names) {
        int shown = Math.min(SHOWN, names.size());
        return String.join(", ", names.subList(0, shown))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }
}
