package org.fastmra.data.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;

/**
 * A checkpoint's file, which only grows. It is big-endian: the line "fastmra checkpoint" and a 32-bit version, then for
 * each pass a 32-byte key, a 32-bit count, that many doubles, and a CRC-32C of those three. The doubles are
 * the pass's sums and then its states.
 *
 * <p>It uses {@link RandomAccessFile} because an interrupt would close a channel, and an interrupted fit must be able
 * to go on.
 */
final class Journal {
    private static final byte[] MAGIC = "fastmra checkpoint\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = MAGIC.length + Integer.BYTES;
    private static final int KEY_BYTES = 32;
    private static final int FRAME_BYTES = KEY_BYTES + 2 * Integer.BYTES;
    private static final int MAX_SUMS = (Integer.MAX_VALUE - 2 * FRAME_BYTES) / Double.BYTES;

    /** A write survives a kill as it is. Only a power cut needs a sync, which costs more than a short pass. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(10);

    private record Entry(String key, double[] sums) {}

    private final Path path;
    private final RandomAccessFile file;
    private final Map<String, Long> earlierOffsets = new HashMap<>();
    private long end = HEADER_BYTES;
    private long syncedAt = System.nanoTime();
    private boolean writable = true;
    private boolean closed;

    private Journal(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    static Journal open(Path path) {
        try {
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            try {
                Journal journal = new Journal(path, file);
                journal.lock();
                journal.readHeader();
                journal.index();
                return journal;
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw new FastmraException(
                    "Cannot open the checkpoint " + e.getMessage() + "; name a file in a folder that you can write to.",
                    e);
        }
    }

    private void lock() {
        boolean taken;
        try {
            taken = file.getChannel().tryLock() == null;
        } catch (OverlappingFileLockException e) {
            taken = true;
        } catch (IOException e) {
            // Some cluster file systems have no locks. The checksums still keep two writers from doing harm.
            taken = false;
        }
        if (taken) {
            throw new FastmraException(
                    "The checkpoint " + path + " is in use by another run; wait for it, or name another file.");
        }
    }

    private void readHeader() throws IOException {
        byte[] expected =
                ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION).array();
        byte[] found = new byte[(int) Math.min(file.length(), HEADER_BYTES)];
        file.readFully(found);
        int mismatch = Arrays.mismatch(expected, found);
        if (mismatch == found.length) {
            file.write(expected, mismatch, HEADER_BYTES - mismatch);
        } else if (mismatch >= MAGIC.length && found.length == HEADER_BYTES) {
            throw new FastmraException("The checkpoint " + path + " has format version "
                    + ByteBuffer.wrap(found).getInt(MAGIC.length) + ", but this fastmra reads version " + VERSION
                    + "; resume with the fastmra that wrote it, or delete it to start again.");
        } else if (mismatch >= 0) {
            throw new FastmraException(path + " is not a fastmra checkpoint; move it away, or name another file.");
        }
    }

    /** Finds the whole entries, and cuts off the one that a kill tore. */
    private void index() throws IOException {
        for (Optional<Entry> entry = read(end); entry.isPresent(); entry = read(end)) {
            earlierOffsets.put(entry.get().key(), end);
            end = file.getFilePointer();
        }
        file.setLength(end);
    }

    private Optional<Entry> read(long offset) throws IOException {
        long room = file.length() - offset - FRAME_BYTES;
        if (room < 0) {
            return Optional.empty();
        }
        file.seek(offset + KEY_BYTES);
        int count = file.readInt();
        if (count < 0 || count > Math.min(room / Double.BYTES, MAX_SUMS)) {
            return Optional.empty();
        }
        byte[] bytes = new byte[FRAME_BYTES + count * Double.BYTES];
        file.seek(offset);
        file.readFully(bytes);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (buffer.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            return Optional.empty();
        }
        double[] sums = new double[count];
        buffer.position(KEY_BYTES + Integer.BYTES).asDoubleBuffer().get(sums);
        return Optional.of(new Entry(HexFormat.of().formatHex(bytes, 0, KEY_BYTES), sums));
    }

    private static int checksum(byte[] entry) {
        CRC32C crc = new CRC32C();
        crc.update(entry, 0, entry.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    /** Returns whether the file held any pass when it was opened. */
    synchronized boolean hasEarlier() {
        return !earlierOffsets.isEmpty();
    }

    /** Returns the sums that the file held under this key when it was opened. */
    synchronized Optional<double[]> earlier(byte[] key) {
        if (closed) {
            throw new IllegalStateException("The checkpoint " + path + " is closed; open it again.");
        }
        String name = HexFormat.of().formatHex(key);
        Long offset = earlierOffsets.get(name);
        try {
            return offset == null
                    ? Optional.empty()
                    : read(offset).filter(entry -> entry.key().equals(name)).map(Entry::sums);
        } catch (IOException e) {
            warn("read", e, "the pass is run again");
            return Optional.empty();
        }
    }

    /** Adds an entry. A full disk costs the checkpoint, not the fit. */
    synchronized void append(byte[] key, double[] sums) {
        if (!writable || sums.length > MAX_SUMS) {
            return;
        }
        ByteBuffer entry = ByteBuffer.allocate(FRAME_BYTES + sums.length * Double.BYTES);
        entry.put(key).putInt(sums.length).asDoubleBuffer().put(sums);
        entry.putInt(entry.capacity() - Integer.BYTES, checksum(entry.array()));
        try {
            file.seek(end);
            file.write(entry.array());
            end = file.getFilePointer();
            if (System.nanoTime() - syncedAt > SYNC_NANOS) {
                file.getFD().sync();
                syncedAt = System.nanoTime();
            }
        } catch (IOException e) {
            writable = false;
            warn("write", e, "the fit goes on, but later passes are not saved");
        }
    }

    synchronized void close() {
        if (!closed) {
            release(end == HEADER_BYTES);
        }
    }

    synchronized void delete() {
        release(true);
    }

    private void release(boolean delete) {
        closed = true;
        try {
            file.close();
            if (delete) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            warn(delete ? "delete" : "close", e, "the result is not affected");
        }
    }

    private void warn(String action, IOException cause, String consequence) {
        Feedback.current()
                .warn("Cannot " + action + " the checkpoint " + path + " (" + cause.getMessage() + "); " + consequence
                        + ".");
    }
}
