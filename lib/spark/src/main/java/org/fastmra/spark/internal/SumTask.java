package org.fastmra.spark.internal;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.PairFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.internal.simd.Simd;
import scala.Tuple2;

/**
 * What runs on an executor: from a task's index, the sum of its chunks and then their rows. It is a pure function, so
 * Spark may run it again elsewhere when an executor is lost.
 *
 * @param summed counts the observations of finished tasks
 * @param nanos counts the time that they spent on chunks
 * @param scalarHosts gathers the executors that have no SIMD
 */
record SumTask(
        Broadcast<byte[][]> broadcast,
        Split split,
        LongAccumulator summed,
        LongAccumulator nanos,
        CollectionAccumulator<String> scalarHosts)
        implements PairFunction<Integer, Integer, double[]> {

    @Override
    public Tuple2<Integer, double[]> call(Integer task) throws IOException, ClassNotFoundException {
        Model model = Model.fromBytes(broadcast.value());
        StatePass pass = model.pass();
        long observations =
                Math.min(split.endChunk(task) * pass.chunkSize(), model.source().count())
                        - split.firstChunk(task) * pass.chunkSize();
        DoubleBuffer packed = DoubleBuffer.allocate(Math.toIntExact(pass.length() + observations * pass.width()))
                .position(pass.length());
        double[] rows = new double[pass.chunkSize() * pass.width()];
        PairwiseSum sum = new PairwiseSum();
        try (Source.Reader reader = model.source().open()) {
            StatePass.Worker worker = pass.newWorker(reader);
            long start = System.nanoTime();
            for (long chunk = split.firstChunk(task); chunk < split.endChunk(task); chunk++) {
                if (TaskContext.get().isInterrupted()) {
                    throw new TaskKilledException("The fit was cancelled.");
                }
                long first = chunk * pass.chunkSize();
                int count = (int) Math.min(pass.chunkSize(), model.source().count() - first);
                double[] sums = sum.blank(pass.length());
                Arrays.fill(rows, 0);
                worker.add(first, count, sums, rows);
                packed.put(rows, 0, count * pass.width());
                sum.add(sums);
                summed.add(count);
            }
            nanos.add(System.nanoTime() - start);
        }
        if (!Simd.isVectorised()) {
            scalarHosts.add(SparkEnv.get().blockManager().blockManagerId().host());
        }
        return new Tuple2<>(task, packed.put(0, sum.total()).array());
    }
}
