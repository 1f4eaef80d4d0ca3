package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowsTest {
    private static final int[] COUNTS = {1, 300, 7, 40_000, 2, 90_000};

    @Test
    void rowsBeginAsZerosAndShareNothingEvenInMemoryThatWasUsed() {
        Rows outer = Rows.allocate(300);
        outer.fill(300, -1);

        for (int round = 0; round < 3; round++) {
            Rows.borrowing(() -> {
                List<Rows> all = Arrays.stream(COUNTS).mapToObj(Rows::allocate).toList();
                for (int i = 0; i < COUNTS.length; i++) {
                    assertAll(all.get(i), COUNTS[i], 0);
                    all.get(i).fill(COUNTS[i], i + 1);
                }
                for (int i = 0; i < COUNTS.length; i++) {
                    assertAll(all.get(i), COUNTS[i], i + 1);
                }
            });
        }

        assertAll(outer, 300, -1);
    }

    private static void assertAll(Rows rows, int count, float value) {
        assertThat(IntStream.range(rows.origin(), rows.at(count))
                        .filter(i -> rows.array()[i] != value)
                        .count())
                .isZero();
    }
}
