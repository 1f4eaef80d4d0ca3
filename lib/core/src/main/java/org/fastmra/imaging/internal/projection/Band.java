package org.fastmra.imaging.internal.projection;

import java.util.List;
import org.fastmra.imaging.internal.Frequencies;

/** The frequencies of an image below a limit, in cycles across the box. They are the first of any larger grid's. */
final class Band {
    private final double limit;
    private final Frequencies frequencies;
    private final List<Frequencies.Shell> shells;

    Band(double limit) {
        this.limit = limit;
        frequencies = new Frequencies((int) Math.ceil(2 * limit), 2);
        shells = frequencies.shells().stream()
                .filter(shell -> shell.length() < limit)
                .toList();
    }

    double limit() {
        return limit;
    }

    /** Returns a list that starts with the band's. */
    Frequencies frequencies() {
        return frequencies;
    }

    List<Frequencies.Shell> shells() {
        return shells;
    }

    int count() {
        return shells.get(shells.size() - 1).end();
    }
}
