package org.fastmra.data.internal;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.fastmra.Feedback;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.internal.Checks;

/**
 * The one implementation of {@link Checkpoint}. An estimator is a deterministic function of its passes' sums and states,
 * so when they are replayed it asks for the same passes again: it needs no saved state of its own.
 */
public final class JournalledEngine implements Checkpoint, SummingEngine {
    private final Path file;
    private final SummingEngine engine;
    private final Journal journal;
    private int replayed;
    private int computed;

    public JournalledEngine(Path file, Engine engine) {
        this.file = file;
        this.engine = SummingEngine.of(engine);
        this.journal = Journal.open(file);
    }

    @Override
    public String name() {
        return engine.name();
    }

    @Override
    public ThreadEngine local() {
        return engine.local();
    }

    @Override
    public Tally tally(Source source, StatePass pass, LongConsumer done) {
        Checks.notInterrupted();
        StateTable.checkFits(source.count(), pass.width());
        byte[] key = key(source, pass);
        Optional<double[]> earlier = journal.earlier(key);
        if (earlier.isPresent()) {
            countReplay();
            done.accept(source.count());
            return Tally.unpack(earlier.get(), source.count(), pass.width());
        }
        countComputation();
        Tally tally = engine.tally(source, pass, done);
        journal.append(key, tally.packed());
        return tally;
    }

    private synchronized void countReplay() {
        if (replayed++ == 0) {
            Feedback.current().warn("Resuming from the checkpoint " + file + ".");
        }
    }

    /** A key is a digest, so it cannot tell which of the three causes it was. */
    private synchronized void countComputation() {
        if (computed++ == 0 && replayed == 0 && journal.hasEarlier()) {
            Feedback.current()
                    .warn("The checkpoint " + file + " was recorded by another build of fastmra, or for other data or"
                            + " settings; computing this fit from the start.");
        }
    }

    /** The engine is not in the key: a run may resume on more threads, or on a cluster. */
    private static byte[] key(Source source, StatePass pass) {
        MessageDigest digest = CodeVersion.sha256();
        try (var out = new Fingerprinting(new DigestOutputStream(OutputStream.nullOutputStream(), digest))) {
            out.writeUTF(CodeVersion.current());
            out.writeInt(source.rows());
            out.writeInt(source.columns());
            out.writeLong(source.count());
            out.writeChars(source.fingerprint());
            out.writeObject(pass);
        } catch (IOException e) {
            throw new UncheckedIOException("This pass cannot be serialized: " + pass.getClass(), e);
        }
        return digest.digest();
    }

    /** Writes blocks, which cannot be serialized, as their fingerprint. */
    private static final class Fingerprinting extends ObjectOutputStream {
        Fingerprinting(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            return object instanceof Blocks blocks ? blocks.fingerprint() : object;
        }
    }

    @Override
    public synchronized int replayedPasses() {
        return replayed;
    }

    @Override
    public void delete() {
        journal.delete();
    }

    @Override
    public void close() {
        journal.close();
    }

    @Override
    public String toString() {
        return engine + " with the checkpoint " + file;
    }
}
