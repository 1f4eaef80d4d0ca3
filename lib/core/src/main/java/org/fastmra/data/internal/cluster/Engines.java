package org.fastmra.data.internal.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;

/** Finds the Spark engine, which is optional: on the class path if it is there, and else in its SparkHome. */
public final class Engines {
    /** For each loader that was asked. A second copy of Spark would know nothing of the first one's context. */
    private static final Map<ClassLoader, EngineProvider> PROVIDERS = new HashMap<>();

    private Engines() {}

    /** Returns an engine on the master at this URL, such as "spark://host:7077" or "local[4]". Close it after use. */
    public static Engine spark(String masterUrl) {
        ClassLoader library = Engines.class.getClassLoader();
        return provider(library, () -> SparkHome.find().withSpark(library)).connect(masterUrl);
    }

    /** Returns an engine on an existing Spark context or session, which closing the engine leaves running. */
    public static Engine sparkOn(Object context) {
        if (!context.getClass().getName().startsWith("org.apache.spark.")) {
            throw EngineProvider.notAContext(context);
        }
        ClassLoader spark = context.getClass().getClassLoader();
        return provider(spark, () -> SparkHome.find().withoutSpark(spark)).adopt(context);
    }

    private static synchronized EngineProvider provider(ClassLoader loader, Supplier<ClassLoader> extended) {
        return PROVIDERS.computeIfAbsent(
                loader,
                key -> load(loader)
                        .or(() -> load(extended.get()))
                        .orElseThrow(() ->
                                new FastmraException("The Spark engine's jar is damaged; delete it to build anew.")));
    }

    private static Optional<EngineProvider> load(ClassLoader loader) {
        return ServiceLoader.load(EngineProvider.class, loader).findFirst();
    }
}
