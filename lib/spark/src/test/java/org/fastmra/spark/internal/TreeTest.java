package org.fastmra.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

class TreeTest {
    /** The tree by its definition: the left subtree is the largest whole one that leaves something over. */
    private static double tree(double[] terms, int from, int to) {
        if (to - from == 1) {
            return terms[from];
        }
        int middle = from + Integer.highestOneBit(to - from - 1);
        return tree(terms, from, middle) + tree(terms, middle, to);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 40, 64, 391, 3907})
    void noBitDependsOnTheCoresOrOnTheOrderOfArrival(int chunks) {
        Random random = new Random(chunks);
        double[] terms = random.doubles(chunks)
                .map(u -> Math.exp(9 * u) * Math.sin(1e3 * u))
                .toArray();
        for (int cores : new int[] {1, 2, 3, 16, 1000}) {
            Split split = Split.of(chunks, cores, 0.01);
            List<Tuple2<Integer, double[]>> parts = new ArrayList<>();
            for (int task = 0; task < split.tasks(); task++) {
                PairwiseSum sum = new PairwiseSum();
                for (long chunk = split.firstChunk(task); chunk < split.endChunk(task); chunk++) {
                    double[] term = sum.blank(1);
                    term[0] += terms[(int) chunk];
                    sum.add(term);
                }
                parts.add(new Tuple2<>(task, sum.total()));
            }
            Collections.shuffle(parts, random);

            assertThat(new Reduction(1).total(parts)).containsExactly(tree(terms, 0, chunks));
        }
    }

    @Test
    void tasksCoverManyChunksAndKeepEveryCoreBusy() {
        Split million = Split.of(3907, 2, 0.005);
        assertThat(million.chunksPerTask()).isBetween(64L, 256L);

        Split billion = Split.of(3_906_250, 256, 0.005);
        assertThat(billion.tasks()).isBetween(256 * 16, 256 * 128);

        assertThat(Split.of(40, 64, 0.005).tasks()).isEqualTo(40);
        assertThat(Split.of(40, 2, 0.0005).tasks()).isBetween(2, 3);
    }
}
