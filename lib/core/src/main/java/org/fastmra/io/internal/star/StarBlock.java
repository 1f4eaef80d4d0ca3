package org.fastmra.io.internal.star;

import java.util.List;

/** One table as it was parsed. A block of label-value pairs is not a loop, and has one row. */
public record StarBlock(String name, boolean isLoop, List<String> labels, List<Row> rows) {
    /** One row's values, and the line that it was read from or 0. */
    public record Row(String[] values, int line) {}

    public StarBlock {
        labels = List.copyOf(labels);
        rows = List.copyOf(rows);
    }
}
