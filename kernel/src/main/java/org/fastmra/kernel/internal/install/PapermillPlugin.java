package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;

/** Papermill cannot write parameters in Java, so a kernelspec carries a plug-in that teaches it. */
public final class PapermillPlugin {
    private static final String MODULE = "fastmra_papermill";

    private PapermillPlugin() {}

    /** Returns the folder of a kernelspec that Python must have on its path. */
    public static Path folder(Path kernelspec) {
        return kernelspec.resolve("python");
    }

    /** Papermill finds plug-ins only among engines and readers, and loads all of them at its start. */
    static void write(Path kernelspec, Path lib) throws IOException {
        Path record = AtomicFiles.createFolder(folder(kernelspec).resolve(MODULE + "-1.dist-info"));
        AtomicFiles.write(folder(kernelspec).resolve(MODULE + ".py"), Files.readAllBytes(lib.resolve(MODULE + ".py")));
        AtomicFiles.write(record.resolve("METADATA"), "Metadata-Version: 2.1\nName: " + MODULE + "\nVersion: 1\n");
        AtomicFiles.write(record.resolve("entry_points.txt"), "[papermill.engine]\nfastmra = " + MODULE + ":ENGINE\n");
    }

    /** Puts the plug-in on the path of the Python environment at {@code prefix}, and tells whether there is one. */
    public static boolean link(Path kernelspec, Path prefix) {
        Path lib = prefix.resolve("lib");
        if (!Files.isDirectory(lib)) {
            return false;
        }
        try (Stream<Path> pythons = Files.list(lib)) {
            // Windows has no folder for the version.
            Optional<Path> packages = Stream.concat(pythons, Stream.of(lib))
                    .map(python -> python.resolve("site-packages"))
                    .filter(path -> Files.isDirectory(path) && Files.isWritable(path))
                    .findFirst();
            packages.ifPresent(path -> AtomicFiles.write(path.resolve(MODULE + ".pth"), folder(kernelspec) + "\n"));
            return packages.isPresent();
        } catch (IOException e) {
            throw FileFaults.cannotRead(lib, e);
        }
    }
}
