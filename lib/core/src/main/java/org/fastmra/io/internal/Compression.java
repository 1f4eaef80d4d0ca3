package org.fastmra.io.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** The compressions that maps come in. Input is told by its content, and output by its name. */
public enum Compression {
    NONE(""),
    GZIP(".gz"),
    BZIP2(".bz2");

    private static final int BUFFER = 1 << 16;

    private final String suffix;

    Compression(String suffix) {
        this.suffix = suffix;
    }

    static Compression ofContent(byte[] start) {
        if (start.length >= 3 && start[0] == 0x1f && start[1] == (byte) 0x8b && start[2] == 8) {
            return GZIP;
        }
        return start.length >= 3 && start[0] == 'B' && start[1] == 'Z' && start[2] == 'h' ? BZIP2 : NONE;
    }

    public static Compression ofName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(GZIP.suffix) ? GZIP : lower.endsWith(BZIP2.suffix) ? BZIP2 : NONE;
    }

    /** Returns a file's name without a compression's suffix. */
    static String strip(String name) {
        return name.substring(0, name.length() - ofName(name).suffix.length());
    }

    InputStream expand(InputStream in) throws IOException {
        return switch (this) {
            case NONE -> in;
            case GZIP -> new GZIPInputStream(in, BUFFER);
            // Parallel compressors write several streams end to end.
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER), true);
        };
    }

    public OutputStream compress(OutputStream out) throws IOException {
        return switch (this) {
            case NONE -> out;
            case GZIP -> new GZIPOutputStream(out, BUFFER);
            case BZIP2 -> new BZip2CompressorOutputStream(out);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
