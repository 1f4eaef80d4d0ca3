package org.fastmra.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.Pass;
import org.hipparchus.linear.RealMatrix;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.LargeArray;

/** Sends fastmra's code to the executors, so that a cluster needs nothing installed but Spark. */
final class Jars {
    /** One class from each jar that a pass may use and that Spark does not bring. */
    private static final List<Class<?>> NEEDED =
            List.of(Pass.class, SumTask.class, RealMatrix.class, DoubleFFT_1D.class, LargeArray.class);

    private static final Map<Path, Path> PACKED = new HashMap<>();

    private Jars() {}

    static void ship(JavaSparkContext context) {
        // A local executor has the class path of its context. This module may have been loaded after that was made.
        List<Class<?>> needed = context.isLocal() ? List.of(SumTask.class) : NEEDED;
        needed.forEach(type -> ship(context, type));
    }

    /** Sends the jar that holds a class, unless the context has one of that name, as it has under spark-submit. */
    static void ship(JavaSparkContext context, Class<?> type) {
        Path code = CodeVersion.location(type);
        Path jar = Files.isDirectory(code) ? packed(code) : code;
        List<String> shipped = new ArrayList<>();
        context.sc().listJars().foreach(shipped::add);
        if (shipped.stream().noneMatch(url -> url.endsWith("/" + jar.getFileName()))) {
            context.addJar(jar.toUri().toString());
        }
    }

    /** In an IDE, classes are in a folder, which Spark cannot send. */
    private static synchronized Path packed(Path folder) {
        return PACKED.computeIfAbsent(folder, Jars::pack);
    }

    private static Path pack(Path folder) {
        try {
            Path jar = Files.createTempFile("fastmra-classes-", ".jar");
            jar.toFile().deleteOnExit();
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                    Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    out.putNextEntry(
                            new JarEntry(folder.relativize(file).toString().replace('\\', '/')));
                    Files.copy(file, out);
                }
            }
            return jar;
        } catch (IOException e) {
            throw new FastmraException(
                    "Cannot pack " + folder + " for the executors (" + e.getMessage()
                            + "); set java.io.tmpdir to a writable folder.",
                    e);
        }
    }
}
