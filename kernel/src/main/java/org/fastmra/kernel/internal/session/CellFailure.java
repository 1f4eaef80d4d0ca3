package org.fastmra.kernel.internal.session;

import java.util.List;

/** Why a cell or a script ended early, ready to be shown. */
public final class CellFailure extends RuntimeException {
    private final String kind;
    private final List<String> lines;

    CellFailure(String kind, String message, List<String> lines) {
        super(message);
        this.kind = kind;
        this.lines = List.copyOf(lines);
    }

    /** Describes a fault that has no place in a cell. */
    public static CellFailure of(Throwable fault) {
        return fault instanceof CellFailure failure ? failure : new Tracebacks().thrown(fault, null);
    }

    /** Returns the exception's simple name, or a word such as {@code CompileError}. */
    public String kind() {
        return kind;
    }

    /** Returns the whole report, the headline first. */
    public List<String> lines() {
        return lines;
    }
}
