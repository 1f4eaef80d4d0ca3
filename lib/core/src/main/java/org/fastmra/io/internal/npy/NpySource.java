package org.fastmra.io.internal.npy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastmra.data.internal.Source;
import org.fastmra.io.internal.Compression;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.MappedNumbers;
import org.jspecify.annotations.Nullable;

/** Observations read in place from an NPY file. Serialized, it is the file's absolute path and its stamp. */
final class NpySource implements Source {
    private static final long serialVersionUID = 1L;

    private final String path;
    private final FileStamp stamp;
    private final long count;
    private final int rows;
    private final int columns;

    /** Kept between passes, since mapping anew would fault every page in again. */
    private transient @Nullable Mapping mapping;

    private record Mapping(NpyHeader header, MappedNumbers numbers) {
        Mapping(NpyHeader header) {
            this(header, MappedNumbers.of(header.payload()));
        }
    }

    /** The array is taken as {@code count} matrices of {@code rows × columns} numbers. */
    NpySource(NpyHeader header, long count, int rows, int columns) {
        InputFile file = header.payload().file();
        if (file.compression() != Compression.NONE) {
            throw file.refuse(
                    "is compressed with " + file.compression() + ", but observations are read in place",
                    "decompress it first");
        }
        try {
            this.stamp = FileStamp.of(file.path());
        } catch (IOException e) {
            throw file.fault(e);
        }
        this.path = file.path().toAbsolutePath().toString();
        this.count = count;
        this.rows = rows;
        this.columns = columns;
        this.mapping = new Mapping(header);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public String fingerprint() {
        return "NPY file of " + stamp;
    }

    @Override
    public synchronized Reader open() {
        Path file = Path.of(path);
        if (!Files.exists(file)) {
            throw mapping != null
                    ? FileFaults.refuse(file, "was removed while it was in use", "put it back and start again")
                    : FileFaults.refuse(
                            file,
                            "cannot be seen by this worker process",
                            "put it on a file system that every worker shares, under the same path");
        }
        try {
            if (mapping == null ? !stamp.equals(FileStamp.of(file)) : !stamp.sameSizeAndTime(file)) {
                throw FileFaults.refuse(
                        file,
                        "has changed since it was opened",
                        "start again once it is complete, and give any copies of it the same modification time");
            }
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
        if (mapping == null) {
            mapping = new Mapping(NpyHeader.read(InputFile.of(file)));
        }
        return new TileReader(mapping.header(), mapping.numbers(), count, rows, columns);
    }
}
