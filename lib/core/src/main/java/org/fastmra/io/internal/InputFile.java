package org.fastmra.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fastmra.FastmraException;
import org.fastmra.internal.Checks;

/** A file to be read, seen through its compression. It is known to exist and to be no common impostor. */
public final class InputFile {
    /** The bytes kept from the start of the content: an MRC header. */
    public static final int HEAD = 1024;

    public static final String NPY_MAGIC = "\u0093NUMPY";

    /** Noisy densities hardly compress, so a header that claims more than this is checked before it is believed. */
    private static final int CREDIBLE_RATIO = 8;

    private static final Pattern MARKUP = Pattern.compile(
            "(?i)(\u00ef\u00bb\u00bf)?\\s*<(!doctype|!--|html|head|body|title|h1|\\?xml|meta|script|error)");

    private final Path path;
    private final long bytes;
    private final Compression compression;
    private final byte[] head;

    private InputFile(Path path, long bytes, Compression compression, byte[] head) {
        this.path = path;
        this.bytes = bytes;
        this.compression = compression;
        this.head = head;
    }

    /** Reads the head, opening a file that is not compressed only once. */
    private static InputFile peek(Path path, long bytes) throws IOException {
        InputFile raw;
        try (InputStream in = Files.newInputStream(path)) {
            byte[] start = in.readNBytes(HEAD);
            raw = new InputFile(path, bytes, Compression.ofContent(start), start);
        }
        if (raw.compression == Compression.NONE) {
            return raw;
        }
        try (InputStream in = raw.open(0)) {
            return new InputFile(path, bytes, raw.compression, in.readNBytes(HEAD));
        } catch (IOException e) {
            throw raw.fault(e);
        }
    }

    public static InputFile of(Path path) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw FileFaults.refuse(path, "is a folder", "name a file");
            }
            if (!attributes.isRegularFile()) {
                throw FileFaults.refuse(path, "is a pipe or a device", "save its content as an ordinary file");
            }
            InputFile file = peek(path, attributes.size());
            file.refuseImpostors();
            return file;
        } catch (NoSuchFileException e) {
            throw FileFaults.refuse(path, "does not exist", "check the path");
        } catch (IOException e) {
            throw FileFaults.cannotRead(path, e);
        }
    }

    private void refuseImpostors() {
        String text = headText();
        if (text.isEmpty()) {
            throw refuse("is empty", "download or write it again");
        }
        if (MARKUP.matcher(text).lookingAt()) {
            throw refuse(
                    "is an HTML or XML page, probably the error page of a failed download", "download the file again");
        }
        if (text.startsWith("version https://git-lfs")) {
            throw refuse("is a Git LFS pointer, not the data", "fetch it with git lfs pull");
        }
        if (text.startsWith("PK\u0003\u0004")) {
            throw refuse("is a ZIP or NPZ archive", "unpack it, or save the one array with numpy.save");
        }
    }

    public Path path() {
        return path;
    }

    public Compression compression() {
        return compression;
    }

    public boolean isNpy() {
        return headText().startsWith(NPY_MAGIC);
    }

    /** Returns up to {@link #HEAD} bytes from the start of the content. */
    public byte[] head() {
        return head.clone();
    }

    InputFile withoutHead() {
        return new InputFile(path, bytes, compression, new byte[0]);
    }

    public String headText() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** Returns the content from {@code offset} on. */
    public InputStream open(long offset) throws IOException {
        InputStream raw = Files.newInputStream(path);
        try {
            InputStream in = compression.expand(raw);
            in.skipNBytes(offset);
            return in;
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    /**
     * Refuses a header that claims more than the file holds, and returns the bytes left over where that is known.
     *
     * @param claim what the header describes, for the message
     * @param needed the length of content that it implies; a double, since a damaged header overflows a long
     */
    public long require(String claim, double needed) {
        if (compression != Compression.NONE && needed <= (double) bytes * CREDIBLE_RATIO) {
            return 0;
        }
        long held = compression == Compression.NONE ? bytes : expandedLength();
        if (needed > (double) held) {
            throw refuse(
                    String.format(
                            Locale.ROOT,
                            "is truncated: its header claims %s, or %,.0f bytes, but it holds %,d",
                            claim,
                            needed,
                            held),
                    "download or copy it again");
        }
        return held - (long) needed;
    }

    private long expandedLength() {
        try (InputStream in = open(0)) {
            return drain(in);
        } catch (IOException e) {
            throw fault(e);
        }
    }

    /** Reads on to the end of compressed content, where its checksum is tested. */
    void finish(InputStream in) throws IOException {
        if (compression != Compression.NONE) {
            drain(in);
        }
    }

    private static long drain(InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            Checks.notInterrupted();
            total += read;
        }
        return total;
    }

    public FastmraException refuse(String cause, String remedy) {
        return FileFaults.refuse(path, cause, remedy);
    }

    /** Explains a failure to read the content. */
    public RuntimeException fault(IOException cause) {
        if (cause instanceof EOFException) {
            return refuse("is truncated: it ends in the middle of its data", "download or copy it again");
        }
        if (compression == Compression.NONE
                || cause instanceof FileSystemException
                || cause instanceof ClosedByInterruptException) {
            return FileFaults.cannotRead(path, cause);
        }
        return refuse(
                "is a damaged or truncated " + compression + " file (" + FileFaults.reason(cause) + ")",
                "download or copy it again");
    }
}
