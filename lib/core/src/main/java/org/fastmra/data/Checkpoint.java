package org.fastmra.data;

import java.nio.file.Path;
import org.fastmra.data.internal.JournalledEngine;

/**
 * An engine that records each finished pass in a file, so that a fit that was killed resumes where it stopped and gives
 * the same bits. To resume, run the same fit on the same file. Implemented by the library only.
 *
 * <pre>{@code
 * try (var checkpoint = Checkpoint.open(Path.of("run.checkpoint"), Engine.threads())) {
 *     var estimate = So3.auto().fit(data, checkpoint);
 *     Npy.write(estimate.signal(), Path.of("estimate.npy"));
 *     checkpoint.delete();
 * }
 * }</pre>
 *
 * <p>A record is used only for the same data, the same pass with the same settings, and the same build of fastmra.
 * Other records stay in the file, so several fits may share it; a notice says so if the first fit finds none of its own.
 * The pass that was running at the kill starts again, and {@link Estimate#seconds()} leaves out the time before the
 * kill.
 */
public interface Checkpoint extends Engine {
    /**
     * Opens a checkpoint, or creates it if the file is missing or empty.
     *
     * @param engine runs the passes that the file does not hold; it remains the caller's to close
     * @throws org.fastmra.FastmraException if the file is not a checkpoint, is in use or cannot be written. It is then
     *     left as it was
     */
    static Checkpoint open(Path file, Engine engine) {
        return new JournalledEngine(file, engine);
    }

    /** The same for the file of this name. */
    static Checkpoint open(String file, Engine engine) {
        return open(Path.of(file), engine);
    }

    /** Returns how many passes were taken from an earlier run since the file was opened. */
    int replayedPasses();

    /** Closes the file and deletes it. Call this once the result is safely stored. */
    void delete();

    /** Closes the file and keeps it, unless it holds no pass. */
    @Override
    void close();
}
