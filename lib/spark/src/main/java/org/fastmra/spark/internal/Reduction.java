package org.fastmra.spark.internal;

import java.util.Comparator;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * Adds the tasks' sums in the tree of {@link PairwiseSum}. Spark's own {@code treeReduce} adds in order of arrival, so
 * its last bits change from run to run.
 */
final class Reduction {
    /** A power of two. Neither an executor nor the driver ever holds more sums than this. */
    static final int FAN_IN = 64;

    private Reduction() {}

    /** Merges neighbours on the executors, a level at a time, until few enough sums are left to collect. */
    static JavaPairRDD<Integer, double[]> narrow(JavaPairRDD<Integer, double[]> sums, int count) {
        if (count <= FAN_IN) {
            return sums;
        }
        int parents = (count + FAN_IN - 1) / FAN_IN;
        return narrow(sums.groupBy(sum -> sum._1() / FAN_IN, parents).mapValues(Reduction::total), parents);
    }

    /** Adds sums in the order of their indexes. */
    static double[] total(Iterable<Tuple2<Integer, double[]>> sums) {
        PairwiseSum total = new PairwiseSum();
        StreamSupport.stream(sums.spliterator(), false)
                .sorted(Comparator.comparing(Tuple2::_1))
                .forEachOrdered(sum -> total.add(sum._2()));
        return total.total();
    }
}
