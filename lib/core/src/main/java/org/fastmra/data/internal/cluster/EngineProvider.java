package org.fastmra.data.internal.cluster;

import org.fastmra.data.Engine;

/** The service that {@code lib/spark} provides, so that front ends get its engine without depending on it. */
public interface EngineProvider {
    /** Returns an engine with a context of its own on this master, which closing the engine stops. */
    Engine connect(String masterUrl);

    /** Returns an engine on a {@code SparkContext}, {@code JavaSparkContext} or {@code SparkSession} that outlives it. */
    Engine adopt(Object context);

    static IllegalArgumentException notAContext(Object value) {
        return new IllegalArgumentException(
                "A " + value.getClass().getName()
                        + " is not a Spark context; give a master's URL, a SparkContext, a JavaSparkContext or a SparkSession.");
    }
}
