package org.fastmra.dist.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Writes the tar.gz, which needs only a JDK and bash. */
final class Archive {
    private static final int EXECUTE_BITS = 0b001_001_001;

    private Archive() {}

    /** Everything goes under one folder, {@code top}. */
    static void write(Path file, String top, Contents contents, Path shim) throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(
                new GZIPOutputStream(new BufferedOutputStream(Files.newOutputStream(file))))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            put(tar, top + "/fastmra", shim, TarArchiveEntry.DEFAULT_FILE_MODE | EXECUTE_BITS);
            for (Map.Entry<String, Path> entry : contents.files().entrySet()) {
                put(tar, top + "/" + entry.getKey(), entry.getValue(), TarArchiveEntry.DEFAULT_FILE_MODE);
            }
            // Users look for the one jar at the top. A hard link takes no room, and unpacks as a plain file.
            TarArchiveEntry link = new TarArchiveEntry(top + "/" + Program.ONE_JAR, TarConstants.LF_LINK);
            link.setLinkName(top + "/lib/" + Program.ONE_JAR);
            tar.putArchiveEntry(link);
            tar.closeArchiveEntry();
        }
    }

    private static void put(TarArchiveOutputStream tar, String name, Path file, int mode) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(Files.size(file));
        entry.setMode(mode);
        tar.putArchiveEntry(entry);
        Files.copy(file, tar);
        tar.closeArchiveEntry();
    }
}
