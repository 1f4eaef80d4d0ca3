package org.fastmra.kernel.internal.install;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;

/** What installing needs of whole folders. */
public final class Folders {
    private Folders() {}

    /** Returns a folder and all under it, parents first. Links are not followed. */
    static List<Path> tree(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.sorted().toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    static void copy(Path from, Path to) throws IOException {
        for (Path path : tree(from)) {
            Files.copy(path, to.resolve(from.relativize(path)));
        }
    }

    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            for (Path path :
                    tree(folder).stream().sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    /** Deletes the siblings of {@code kept} that match a glob, as far as it can: Windows keeps a file that is in use. */
    public static void deleteOthers(Path kept, String glob) throws IOException {
        try (DirectoryStream<Path> siblings = Files.newDirectoryStream(kept.resolveSibling(""), glob)) {
            for (Path sibling : siblings) {
                if (!sibling.equals(kept)) {
                    tree(sibling).stream()
                            .sorted(Comparator.reverseOrder())
                            .map(Path::toFile)
                            .forEach(File::delete);
                }
            }
        }
    }

    /** Returns a short name for a folder that changes with {@code content}. A digest would slow every start. */
    public static String fingerprint(String content) {
        CRC32 checksum = new CRC32();
        checksum.update(content.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(checksum.getValue());
    }

    /** Changes {@code folder} while other processes that would do so wait. */
    static void locked(Path folder, AtomicFiles.Content<Path> change) {
        Path lock = folder.resolveSibling("." + folder.getFileName() + ".lock");
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.lock();
            change.writeTo(folder);
        } catch (IOException e) {
            throw FileFaults.cannotWrite(folder, e);
        }
    }
}
