package org.fastmra.spark;

import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.fastmra.data.Engine;
import org.fastmra.spark.internal.Provider;

/**
 * Engines that run any estimator on Apache Spark. Their results agree with those of threads to rounding, and do not
 * depend on the number of executors. NPY files of observations must be at the same path on every executor.
 * Particles are read by the driver, which sends them.
 *
 * <pre>{@code
 * try (var cluster = Spark.connect("spark://head:7077")) {
 *     var estimate = So3.auto().fit(data, cluster);
 * }
 * }</pre>
 */
public final class Spark {
    private Spark() {}

    /**
     * Starts a Spark context, set up by the {@code spark.*} system properties, and returns once it has an executor.
     * Closing the engine stops the context. A JVM can have only one, so a second call returns the open engine if the
     * master is the same, and closes it otherwise.
     *
     * @param masterUrl such as "spark://head:7077" or "local[4]"
     * @throws org.fastmra.FastmraException if the master cannot be reached or grants no executor
     */
    public static Engine connect(String masterUrl) {
        return new Provider().connect(masterUrl);
    }

    /** Returns an engine on an existing context, to which it adds fastmra's jars. Closing it stops nothing. */
    public static Engine on(SparkContext context) {
        return new Provider().adopt(context);
    }

    /** Returns an engine on an existing context, as {@link #on(SparkContext)} does. */
    public static Engine on(JavaSparkContext context) {
        return on(context.sc());
    }
}
