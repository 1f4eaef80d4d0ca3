package org.fastmra.io.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Writes under a temporary name and renames, so that a file is either whole or as it was. */
public final class AtomicFiles {
    /** Temporary files being written, which Ctrl-C must not leave behind. */
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> UNFINISHED.forEach(AtomicFiles::discard)));
    }

    private AtomicFiles() {}

    /** Produces a file's content. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T destination) throws IOException;
    }

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) {
        write(file, out -> out.write(bytes));
    }

    /** Writes through a buffered stream, which is closed here. The file's folder must exist. */
    public static void write(Path file, Content<OutputStream> content) {
        replace(file, temporary -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary), 1 << 16)) {
                content.writeTo(out);
            }
        });
    }

    /** Hands {@code content} an empty temporary file beside {@code file}, which it becomes if all goes well. */
    public static void replace(Path file, Content<Path> content) {
        withTemporary(file, temporary -> {
            content.writeTo(temporary);
            Files.move(temporary, destination(file), StandardCopyOption.ATOMIC_MOVE);
        });
    }

    /** Fails now if writing {@code file} would fail later. It tries, since permissions alone do not tell. */
    public static void checkWritable(Path file) {
        withTemporary(file, temporary -> {});
    }

    /** Refuses an output that is the input, under whatever name. */
    public static void checkDistinct(Path output, Path input) {
        if (Files.exists(input) && isSame(output, input)) {
            throw FileFaults.refuse(output, "would overwrite the input " + input, "give the output another name");
        }
    }

    /** Returns whether two paths lead to one file, which need not exist yet. */
    public static boolean isSame(Path first, Path second) {
        try {
            if (Files.exists(first) && Files.exists(second)) {
                return Files.isSameFile(first, second);
            }
            Path firstFolder = first.toAbsolutePath().getParent();
            Path secondFolder = second.toAbsolutePath().getParent();
            return Objects.equals(first.getFileName(), second.getFileName())
                    && firstFolder != null
                    && secondFolder != null
                    && isSame(firstFolder, secondFolder);
        } catch (IOException e) {
            throw FileFaults.cannotWrite(first, e);
        }
    }

    /** Makes a folder and its parents if they are missing, and returns it. */
    public static Path createFolder(Path folder) {
        if (Files.isDirectory(folder)) {
            return folder;
        }
        if (Files.exists(folder)) {
            throw FileFaults.refuse(folder, "is a file, not a folder", "name a folder");
        }
        try {
            Files.createDirectories(folder);
            return folder;
        } catch (IOException e) {
            throw FileFaults.cannotWrite(folder, e);
        }
    }

    private static void withTemporary(Path file, Content<Path> action) {
        try {
            // Not createTempFile, whose owner-only permissions the output would inherit.
            String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
            Path temporary = destination(file).resolveSibling(".fastmra-" + unique + ".part");
            UNFINISHED.add(temporary);
            try {
                action.writeTo(Files.createFile(temporary));
            } finally {
                discard(temporary);
            }
        } catch (IOException e) {
            throw FileFaults.cannotWrite(file, e);
        }
    }

    /** Returns the path to rename onto. A link is followed, and a device or a read-only file is never replaced. */
    private static Path destination(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw FileFaults.refuse(file, "is a folder", "name a file to write");
        }
        if (Files.exists(file)) {
            if (!Files.isRegularFile(file)) {
                throw FileFaults.refuse(file, "is not an ordinary file", "name a file to write");
            }
            if (!Files.isWritable(file)) {
                throw FileFaults.refuse(file, "is read-only", "make it writable or give the output another name");
            }
            return file.toRealPath();
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            throw FileFaults.refuse(
                    file, "cannot be written, as there is no folder " + folder, "create it or choose another place");
        }
        // Asking for the time is what reveals a name too long for the file system.
        if (!Files.notExists(file)) {
            Files.getLastModifiedTime(file);
        }
        return file;
    }

    private static void discard(Path temporary) {
        temporary.toFile().delete();
        UNFINISHED.remove(temporary);
    }
}
