package org.fastmra.imaging.internal.projection;

import java.util.stream.IntStream;

/**
 * The order of the numbers whose product is an image's score against a view.
 *
 * <pre>
 * the image has   2 · its product with each function   −its mean weight in each shell   1
 * the view has    its coefficients                     its power in each shell          its log prior
 * </pre>
 */
record Features(DiscBasis basis) {
    int shells() {
        return basis.band().shells().size();
    }

    int shell(int index) {
        return basis.count() + index;
    }

    int prior() {
        return shell(shells());
    }

    int count() {
        return prior() + 1;
    }

    /** Returns those that turn as cos mψ and sin mψ. */
    int[] ofOrder(int m) {
        return IntStream.range(0, count())
                .filter(feature -> m == (feature < basis.count() ? basis.order(feature) : 0))
                .toArray();
    }
}
