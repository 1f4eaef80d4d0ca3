package org.fastmra.data.internal.cluster;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.fastmra.FastmraException;

/** The folder that {@code lib/spark} builds: the engine's jar, with Spark's own in {@code jars}. */
record SparkHome(Path folder) {
    private static final String PROPERTY = "fastmra.spark.home";
    private static final String ENGINE = "fastmra-spark.jar";

    SparkHome {
        if (!Files.isRegularFile(folder.resolve(ENGINE))) {
            throw new FastmraException(folder + " has no " + ENGINE + "; set " + PROPERTY
                    + " to the folder that ./fastmra spark-home prints.");
        }
    }

    /** Returns the folder that the property names, or else the checkout's, which a front end builds if need be. */
    static SparkHome find() {
        String chosen = System.getProperty(PROPERTY, "");
        if (!chosen.isEmpty()) {
            return new SparkHome(Path.of(chosen));
        }
        String home = System.getProperty("fastmra.home", "");
        if (home.isEmpty() || !Files.isDirectory(Path.of(home, "lib", "spark"))) {
            throw new FastmraException("This copy of fastmra has no Spark engine; run ./fastmra from a checkout of the"
                    + " sources, which builds it on first use (see docs/spark.md).");
        }
        Path checkout = Path.of(home);
        // With no front end, as in a stock kernel, what the checkout has built before still serves.
        return new SparkHome(ServiceLoader.load(SparkBuilder.class, SparkHome.class.getClassLoader())
                .findFirst()
                .map(builder -> builder.build(checkout))
                .orElse(checkout.resolve("lib/spark/target/spark")));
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
        try (Stream<Path> jars = Files.list(folder.resolve("jars"))) {
            path.addAll(jars.sorted().toList());
        } catch (IOException e) {
            throw new FastmraException("Cannot list Spark's jars in " + folder + "; delete it to build it anew.", e);
        }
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
