package org.fastmra.spark.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Adds vectors in a binary tree: ((0 + 1) + (2 + 3)) + … Adding up runs of 2^k terms first, and then their totals, gives
 * the same tree. So no bit of a sum depends on how the chunks were dealt out to tasks.
 */
final class PairwiseSum {
    /** The totals of whole subtrees, smallest first: one for each set bit of {@link #count}. */
    private final Deque<double[]> subtrees = new ArrayDeque<>();

    private final Deque<double[]> spare = new ArrayDeque<>();
    private long count;

    /** Returns a zero vector for the next term, reusing one that has been added where it can. */
    double[] blank(int length) {
        double[] term = spare.poll();
        if (term == null) {
            return new double[length];
        }
        Arrays.fill(term, 0);
        return term;
    }

    /** Adds the next term, which it may overwrite. */
    void add(double[] term) {
        subtrees.push(term);
        count++;
        for (int carries = Long.numberOfTrailingZeros(count); carries > 0; carries--) {
            mergeSmallest();
        }
    }

    /** Ends the sum, which must have a term. */
    double[] total() {
        while (subtrees.size() > 1) {
            mergeSmallest();
        }
        return subtrees.element();
    }

    private void mergeSmallest() {
        double[] right = subtrees.pop();
        double[] left = subtrees.element();
        for (int i = 0; i < left.length; i++) {
            left[i] += right[i];
        }
        spare.push(right);
    }
}
