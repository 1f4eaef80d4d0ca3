package org.fastmra.spark.internal;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * Adds the tasks' sums in the tree of {@link PairwiseSum}, and joins their rows. Spark's own {@code treeReduce} adds in
 * order of arrival, so its last bits change from run to run.
 *
 * @param length the number of sums, which come before the rows in each task's array
 */
record Reduction(int length) implements Serializable {
    /** A power of two. Neither an executor nor the driver ever holds more sums than this. */
    static final int FAN_IN = 64;

    /** Merges neighbours on the executors, a level at a time, until few enough sums are left to collect. */
    JavaPairRDD<Integer, double[]> narrow(JavaPairRDD<Integer, double[]> sums, int count) {
        if (count <= FAN_IN) {
            return sums;
        }
        int parents = (count + FAN_IN - 1) / FAN_IN;
        return narrow(sums.groupBy(sum -> sum._1() / FAN_IN, parents).mapValues(this::total), parents);
    }

    /** Adds sums and joins rows in the order of their indexes. */
    double[] total(Iterable<Tuple2<Integer, double[]>> indexed) {
        List<double[]> parts = StreamSupport.stream(indexed.spliterator(), false)
                .sorted(Comparator.comparing(Tuple2::_1))
                .map(Tuple2::_2)
                .toList();
        int rowValues = parts.stream().mapToInt(part -> part.length - length).sum();
        DoubleBuffer packed = DoubleBuffer.allocate(length + rowValues).position(length);
        PairwiseSum sum = new PairwiseSum();
        for (double[] part : parts) {
            sum.add(Arrays.copyOf(part, length));
            packed.put(part, length, part.length - length);
        }
        return packed.put(0, sum.total()).array();
    }
}
