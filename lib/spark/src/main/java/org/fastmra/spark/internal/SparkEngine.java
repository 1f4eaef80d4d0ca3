package org.fastmra.spark.internal;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.StateTable;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.data.internal.Tally;
import org.fastmra.data.internal.ThreadEngine;
import org.fastmra.internal.Checks;
import scala.Tuple2;

/** Runs each pass as one Spark job: the model is broadcast, executors read or make their own chunks, and sums return. */
final class SparkEngine implements SummingEngine {
    /** A pass this short is over on the driver before a job could be scheduled. */
    private static final int DRIVER_CHUNKS = 4;

    private static final long REPORT_MILLIS = 100;

    private final JavaSparkContext context;
    private final boolean ownsContext;
    private final Shipments shipments;
    private final AtomicBoolean warnedOfScalar = new AtomicBoolean();

    /** What a chunk of the last pass took, which is the guess for the next. */
    private volatile double secondsAChunk = 0.002;

    SparkEngine(JavaSparkContext context, boolean ownsContext) {
        this.context = context;
        this.ownsContext = ownsContext;
        this.shipments = new Shipments(context);
        new Executors(context).check();
        Jars.ship(context);
    }

    @Override
    public String name() {
        return "spark";
    }

    JavaSparkContext context() {
        return context;
    }

    boolean isOn(String masterUrl) {
        return !context.sc().isStopped() && context.master().equals(masterUrl);
    }

    @Override
    public ThreadEngine local() {
        return SummingEngine.of(Engine.threads()).local();
    }

    @Override
    public Tally tally(Source source, StatePass pass, LongConsumer done) {
        Checks.notInterrupted();
        StateTable.checkFits(source.count(), pass.width());
        IntoSpark.run(new Executors(context)::check);
        long chunks = (source.count() + pass.chunkSize() - 1) / pass.chunkSize();
        if (source.count() <= (long) DRIVER_CHUNKS * Math.max(pass.chunkSize(), StatePass.CHUNK)) {
            return local().tally(source, pass, done);
        }
        double[] packed = IntoSpark.call(() ->
                run(new Model(source, pass), Split.of(chunks, context.defaultParallelism(), secondsAChunk), done));
        done.accept(source.count());
        return Tally.unpack(packed, source.count(), pass.width());
    }

    /** Returns the sums, and then the rows. */
    double[] run(Model model, Split split, LongConsumer done) {
        Reduction reduction = new Reduction(model.pass().length());
        Executors executors = new Executors(context);
        Broadcast<byte[][]> broadcast = context.broadcast(model.toBytes(shipments));
        SparkContext counters = context.sc();
        SumTask task = new SumTask(
                broadcast,
                split,
                counters.longAccumulator(),
                counters.longAccumulator(),
                counters.collectionAccumulator());
        JavaPairRDD<Integer, double[]> sums = context.parallelize(
                        IntStream.range(0, split.tasks()).boxed().toList(), split.tasks())
                .mapToPair(task);
        Future<List<Tuple2<Integer, double[]>>> job =
                reduction.narrow(sums, split.tasks()).collectAsync();
        try {
            List<Tuple2<Integer, double[]>> parts = await(job, () -> {
                executors.check();
                // A task that is run again counts twice.
                done.accept(Math.min(task.summed().sum(), model.source().count()));
            });
            secondsAChunk = Math.max(1e-6, 1e-9 * (double) task.nanos().sum() / (double) split.chunks());
            warnOfScalar(task.scalarHosts().value());
            return reduction.total(parts);
        } finally {
            job.cancel(true);
            if (!context.sc().isStopped()) {
                broadcast.destroy();
            }
        }
    }

    private static <T> T await(Future<T> job, Runnable meanwhile) {
        while (true) {
            try {
                return job.get(REPORT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                meanwhile.run();
            } catch (ExecutionException e) {
                throw Failures.ofJob(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("Interrupted.");
            }
        }
    }

    private void warnOfScalar(List<String> hosts) {
        if (!hosts.isEmpty() && !warnedOfScalar.getAndSet(true)) {
            Feedback.current()
                    .warn("The Spark executor on " + hosts.get(0) + " runs without SIMD, which is several times slower;"
                            + " add --add-modules=jdk.incubator.vector to spark.executor.extraJavaOptions, or if it"
                            + " is there, read the cause in the executor's log.");
        }
    }

    @Override
    public void close() {
        if (ownsContext) {
            Contexts.stop(context);
        }
    }

    @Override
    public String toString() {
        return "Spark " + context.version() + " on " + context.master()
                + (context.sc().isStopped() ? ", stopped" : "");
    }
}
