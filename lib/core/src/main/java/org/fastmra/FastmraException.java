package org.fastmra;

/** A failure whose message is all that a user needs: it names the input, the cause and the remedy. */
public class FastmraException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FastmraException(String message) {
        super(message);
    }

    public FastmraException(String message, Throwable cause) {
        super(message, cause);
    }
}
