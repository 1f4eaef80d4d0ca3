package org.fastmra.io.internal;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.fastmra.FastmraException;

/** The one form of a refusal: the file, the cause and the remedy, in a sentence. */
public final class FileFaults {
    private FileFaults() {}

    /** Returns the refusal "{@code file cause; remedy}." */
    public static FastmraException refuse(Path file, String cause, String remedy) {
        return new FastmraException(file + " " + cause + "; " + remedy + ".");
    }

    public static RuntimeException cannotRead(Path file, IOException cause) {
        return failure(file + " cannot be read (" + reason(cause) + "); check the file and its permissions.", cause);
    }

    public static RuntimeException cannotWrite(Path file, IOException cause) {
        return failure(
                file + " cannot be written (" + reason(cause) + "); choose a writable place with enough room.", cause);
    }

    private static RuntimeException failure(String message, IOException cause) {
        return cause instanceof ClosedByInterruptException
                ? new CancellationException("Interrupted.")
                : new FastmraException(message, cause);
    }

    /** Returns the cause in words: most of these exceptions have only a path for a message. */
    public static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null || reason.isEmpty()
                ? cause.getClass().getSimpleName()
                : reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1);
    }
}
