package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Source;
import org.fastmra.imaging.internal.expansion.Stock;

/** Some projections of a stock, by their indices in its set. */
public record Images(Stock stock, List<Integer> members) {
    int count() {
        return members.size();
    }

    /** Returns the voxels an axis of the working grid. */
    int size() {
        return stock.frequencies().size();
    }

    /** Returns the frequencies that each image has. */
    int stored() {
        return stock.frequencies().count();
    }

    Source source() {
        return stock.source(members);
    }

    /** Returns them in a random order, so that any run of them is a fair sample of the micrographs. */
    Images shuffled(long seed) {
        List<Integer> order = new ArrayList<>(members);
        Collections.shuffle(order, new Random(seed));
        return new Images(stock, order);
    }

    /** Returns so many from {@code first} on, going round again at the end. */
    Images cycle(int first, int count) {
        return new Images(
                stock,
                IntStream.range(first, first + count)
                        .mapToObj(i -> members.get(i % count()))
                        .toList());
    }

    /** Returns the first so many, or all. */
    Images atMost(int count) {
        return cycle(0, Math.min(count, count()));
    }
}
