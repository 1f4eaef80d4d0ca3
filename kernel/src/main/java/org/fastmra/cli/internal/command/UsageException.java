package org.fastmra.cli.internal.command;

import java.util.function.Supplier;

/** Options that cannot go together, or with the input: exit status 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    /** Returns something that is made from options, so that the library's refusal of an argument is wrong usage. */
    public static <T> T fromOptions(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
