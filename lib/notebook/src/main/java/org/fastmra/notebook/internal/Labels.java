package org.fastmra.notebook.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Keeps labels apart. Two settings of one method may share one, and a summary would then average them together. */
public final class Labels {
    /** In lower case, since Tablesaw's names of columns ignore it. */
    private final Set<String> used = new HashSet<>();

    public Labels(List<String> reserved) {
        reserved.forEach(this::distinct);
    }

    /** Returns the label, with a number if it has been used. */
    public String distinct(String label) {
        String free = label;
        for (int copy = 2; !used.add(free.toLowerCase(Locale.ROOT)); copy++) {
            free = label + " (" + copy + ")";
        }
        return free;
    }
}
