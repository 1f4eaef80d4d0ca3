package org.fastmra.data.internal.cluster;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.CodeVersion;

/** The folder of the engine's jar. A checkout builds it with Spark's own in {@code jars}; an installed copy has none. */
record SparkHome(Path folder) {
    private static final String PROPERTY = "fastmra.spark.home";
    private static final String ENGINE = "fastmra-spark.jar";
    private static final String SPARK_4 = "spark-core_2.13-4.";

    SparkHome {
        if (!Files.isRegularFile(folder.resolve(ENGINE))) {
            throw new FastmraException(folder + " has no " + ENGINE + "; set " + PROPERTY
                    + " to the folder that ./fastmra spark-home prints.");
        }
    }

    /** Returns the folder that the property names, or the installed copy's, or the checkout's, built if need be. */
    static SparkHome find() {
        String chosen = System.getProperty(PROPERTY, "");
        if (!chosen.isEmpty()) {
            return new SparkHome(Path.of(chosen));
        }
        Path beside = CodeVersion.location(SparkHome.class).resolveSibling("spark");
        if (Files.isRegularFile(beside.resolve(ENGINE))) {
            return new SparkHome(beside);
        }
        String home = System.getProperty("fastmra.home", "");
        if (home.isEmpty() || !Files.isDirectory(Path.of(home, "lib", "spark"))) {
            throw new FastmraException("This copy of fastmra has no Spark engine; use the command fastmra or its"
                    + " kernel, or set " + PROPERTY + " (see docs/spark.md).");
        }
        Path checkout = Path.of(home);
        // With no front end, as in a stock kernel, what the checkout has built before still serves.
        return new SparkHome(
                frontEnd().map(builder -> builder.build(checkout)).orElse(checkout.resolve("lib/spark/target/spark")));
    }

    /** Returns a loader of the engine alone, over one that already has Spark. */
    ClassLoader withoutSpark(ClassLoader spark) {
        return new URLClassLoader(urls(List.of(folder.resolve(ENGINE))), spark);
    }

    /**
     * Returns a loader of the engine and Spark. It looks in their jars before the library's, because the front ends
     * bring other versions of SLF4J, Guava and Jackson.
     */
    ClassLoader withSpark(ClassLoader library) {
        List<Path> path = new ArrayList<>(List.of(folder.resolve(ENGINE), folder.resolve("conf")));
        path.addAll(jarsOf(Files.isDirectory(folder.resolve("jars")) ? folder : usersSpark()));
        return new URLClassLoader(urls(path), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                try {
                    return super.findClass(name);
                } catch (ClassNotFoundException e) {
                    return library.loadClass(name);
                }
            }
        };
    }

    private static Path usersSpark() {
        return frontEnd()
                .map(SparkBuilder::installed)
                .or(() -> Optional.ofNullable(System.getenv("SPARK_HOME")).map(Path::of))
                .orElseThrow(() -> new FastmraException("Spark was not found; set SPARK_HOME to a Spark 4."));
    }

    private static List<Path> jarsOf(Path spark) {
        try (Stream<Path> files = Files.list(spark.resolve("jars"))) {
            List<Path> jars = files.sorted().toList();
            String core = jars.stream()
                    .map(jar -> String.valueOf(jar.getFileName()))
                    .filter(name -> name.startsWith("spark-core_"))
                    .findFirst()
                    .orElse("no spark-core jar");
            if (!core.startsWith(SPARK_4)) {
                throw new FastmraException(
                        spark + " has " + core + ", but fastmra needs Spark 4; set SPARK_HOME to one.");
            }
            return jars;
        } catch (IOException e) {
            throw new FastmraException(spark + " has no folder of jars to read; set SPARK_HOME to a Spark 4.", e);
        }
    }

    private static Optional<SparkBuilder> frontEnd() {
        return ServiceLoader.load(SparkBuilder.class, SparkHome.class.getClassLoader())
                .findFirst();
    }

    private static URL[] urls(List<Path> path) {
        URL[] urls = new URL[path.size()];
        for (int i = 0; i < urls.length; i++) {
            try {
                urls[i] = path.get(i).toUri().toURL();
            } catch (MalformedURLException e) {
                throw new AssertionError("A file always has a URL.", e);
            }
        }
        return urls;
    }
}
