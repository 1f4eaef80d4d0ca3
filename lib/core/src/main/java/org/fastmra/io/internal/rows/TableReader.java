package org.fastmra.io.internal.rows;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A service by which another module lends its kind of table, which this one does not depend on. */
public interface TableReader {
    /** Returns the names of the columns and then each row, as text with every digit; or nothing for another kind of value. */
    Optional<Stream<List<String>>> cells(Object table);
}
