package org.fastmra.spark.internal;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.CodeVersion;

/** Starts and stops the contexts that fastmra owns. A {@code spark.*} system property overrides any setting here. */
final class Contexts {
    private static final String EXECUTOR_FLAGS = "spark.executor.extraJavaOptions";
    private static final String VECTOR_FLAGS =
            "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";
    private static final String LOOPBACK = "127.0.0.1";

    /** The last start, which Spark gives no way to cancel. */
    private static CompletableFuture<?> starting = CompletableFuture.completedFuture(true);

    private Contexts() {}

    static SparkConf settings(Master master) {
        SparkConf conf = new SparkConf()
                .setMaster(master.url())
                .setIfMissing("spark.app.name", "fastmra")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        conf.set(EXECUTOR_FLAGS, (VECTOR_FLAGS + " " + conf.get(EXECUTOR_FLAGS, "")).strip());
        if (master.isOnThisMachine()) {
            conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        if (master.isLocalCluster()) {
            if (System.getenv("SPARK_LOCAL_IP") == null) {
                throw new FastmraException(master.url() + " would open its status pages to the network; set"
                        + " SPARK_LOCAL_IP=" + LOOPBACK + " before fastmra starts, or use local[THREADS].");
            }
            conf.setIfMissing("spark.executor.memory", master.workerMemory())
                    .setIfMissing("spark.executorEnv.SPARK_SCALA_VERSION", "2.13");
        }
        return conf;
    }

    /** Starts a context on a thread of its own, so that the caller can be interrupted or give up. */
    static synchronized JavaSparkContext start(Master master) {
        SparkConf conf = settings(master);
        CompletableFuture<JavaSparkContext> started = new CompletableFuture<>();
        starting = starting.handleAsync((result, failure) -> construct(master, conf, started), Contexts::inBackground);
        long seconds = Executors.patienceSeconds(conf);
        try {
            return started.get(seconds, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new FastmraException(
                    "Spark did not start on " + master.url() + " (" + Failures.summary(e) + "); " + Failures.SEE_LOG,
                    e);
        } catch (TimeoutException e) {
            throw new FastmraException(
                    "The Spark master " + master.url() + " did not accept fastmra within " + seconds
                            + " s; check that this is the master's own port, and that it runs Spark "
                            + org.apache.spark.package$.MODULE$.SPARK_VERSION() + ".",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        } finally {
            started.cancel(false);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "fastmra-spark-start");
        thread.setContextClassLoader(Contexts.class.getClassLoader());
        thread.setDaemon(true);
        thread.start();
    }

    private static boolean construct(Master master, SparkConf conf, CompletableFuture<JavaSparkContext> started) {
        try {
            JavaSparkContext context = master.isLocalCluster() ? localCluster(conf) : new JavaSparkContext(conf);
            if (!started.complete(context)) {
                context.stop();
            }
        } catch (Exception | LinkageError e) {
            // Scala throws checked exceptions undeclared.
            started.completeExceptionally(e);
        }
        return started.isDone();
    }

    /**
     * Workers look for Spark in SPARK_HOME, which a running JVM cannot set. Spark's own tests name it by two properties
     * instead, which also send the workers' files to a temporary folder.
     */
    private static JavaSparkContext localCluster(SparkConf conf) {
        Path jars = CodeVersion.location(SparkContext.class).resolveSibling("");
        if (!jars.endsWith("jars")) {
            return new JavaSparkContext(conf);
        }
        System.setProperty("spark.testing", "true");
        System.setProperty("spark.test.home", jars.resolveSibling("").toString());
        try {
            return new JavaSparkContext(conf);
        } finally {
            System.clearProperty("spark.testing");
            System.clearProperty("spark.test.home");
        }
    }

    static void stop(JavaSparkContext context) {
        IntoSpark.runUninterrupted(context::stop);
    }
}
