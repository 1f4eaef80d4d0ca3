package org.fastmra.io.internal.npy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;

/** What tells one state of a file from another without reading all of it: its size, its time, and a sample. */
record FileStamp(long bytes, long modifiedMicros, long checksum) implements Serializable {
    private static final int SAMPLES = 64;
    private static final int SAMPLE_BYTES = 4096;

    /** The samples are evenly spread, and take in the header and the last byte. */
    static FileStamp of(Path file) throws IOException {
        long modified = Files.getLastModifiedTime(file).to(TimeUnit.MICROSECONDS);
        CRC32 checksum = new CRC32();
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long bytes = in.length();
            byte[] sample = new byte[(int) Math.min(SAMPLE_BYTES, bytes)];
            for (int i = 0; i < SAMPLES; i++) {
                in.seek((bytes - sample.length) * i / (SAMPLES - 1));
                in.readFully(sample);
                checksum.update(sample);
            }
            return new FileStamp(bytes, modified, checksum.getValue());
        }
    }

    /** The quick test, for a file that this process has already sampled. */
    boolean sameSizeAndTime(Path file) throws IOException {
        return Files.size(file) == bytes && Files.getLastModifiedTime(file).to(TimeUnit.MICROSECONDS) == modifiedMicros;
    }

    @Override
    public String toString() {
        return bytes + " bytes, modified " + modifiedMicros + ", sample " + Long.toHexString(checksum);
    }
}
