package org.fastmra.spark.internal;

import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.cluster.EngineProvider;
import org.jspecify.annotations.Nullable;

/** Makes engines, and holds the one context that a JVM may have, so that a notebook's cell can be run again. */
public final class Provider implements EngineProvider {
    private static @Nullable SparkEngine connected;

    @Override
    public Engine connect(String masterUrl) {
        return connectTo(Master.parse(masterUrl));
    }

    private static synchronized Engine connectTo(Master master) {
        if (connected != null && connected.isOn(master.url())) {
            return connected;
        }
        master.checkReachable();
        if (connected != null) {
            connected.close();
        }
        SparkEngine engine = IntoSpark.call(() -> {
            JavaSparkContext context = Contexts.start(master);
            try {
                Executors.await(context, master.expectedExecutors());
                return new SparkEngine(context, true);
            } catch (RuntimeException e) {
                Contexts.stop(context);
                throw e;
            }
        });
        connected = engine;
        return engine;
    }

    @Override
    public Engine adopt(Object context) {
        return new SparkEngine(unwrap(context), false);
    }

    private static JavaSparkContext unwrap(Object context) {
        if (context instanceof JavaSparkContext java) {
            return java;
        }
        if (context instanceof SparkContext scala) {
            return JavaSparkContext.fromSparkContext(scala);
        }
        try {
            // A SparkSession, whose class is in Spark SQL.
            return unwrap(context.getClass().getMethod("sparkContext").invoke(context));
        } catch (ReflectiveOperationException e) {
            throw EngineProvider.notAContext(context);
        }
    }
}
