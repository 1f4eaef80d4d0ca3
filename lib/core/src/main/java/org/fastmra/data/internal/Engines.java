package org.fastmra.data.internal;

import java.util.ServiceLoader;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;

/** Finds the Spark engine, which is optional. */
public final class Engines {
    private Engines() {}

    /** Returns an engine on the master at this URL, such as "spark://host:7077" or "local[4]". Close it after use. */
    public static Engine spark(String masterUrl) {
        return provider().connect(masterUrl);
    }

    /** Returns an engine on an existing Spark context or session, which closing the engine leaves running. */
    public static Engine sparkOn(Object context) {
        return provider().adopt(context);
    }

    private static EngineProvider provider() {
        return ServiceLoader.load(EngineProvider.class, Engines.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new FastmraException("This copy of fastmra has no Spark engine; run ./fastmra from a"
                        + " checkout of the sources, which builds it on first use (see docs/spark.md)."));
    }
}
