package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.notebook.Notebook.claims;
import static org.fastmra.notebook.Notebook.interval;
import static org.fastmra.notebook.Notebook.ratio;

import org.junit.jupiter.api.Test;

class IntervalTest {
    @Test
    void theIntervalIsStudents() {
        // The tables give 4.303 for two degrees of freedom.
        Interval mean = interval(1, 2, 3);
        assertThat(mean.high()).isCloseTo(2 + 4.303 / Math.sqrt(3), within(1e-3));
        assertThat(mean.map(value -> -value).low()).isEqualTo(-mean.high());
        assertThat(ratio(new double[] {2, 80}, new double[] {1, 10}).value()).isCloseTo(4, within(1e-12));
        assertThatThrownBy(() -> interval(1)).hasMessageContaining("two or more");
    }

    @Test
    void aClaimCanGoEitherWayOrNeither() {
        Interval measured = interval(9, 10, 11);
        var table = claims().above("a", measured, 7, "size")
                .above("b", measured, 9, "size")
                .above("c", measured, 13, "size")
                .below("d", measured, 13, "size")
                .within("e", measured, 1, 7, "size")
                .table();
        assertThat(table.stringColumn("verdict").asList())
                .containsExactly("agrees", "undecided", "differs", "agrees", "differs");
        assertThat(table.getString(0, "measured")).isEqualTo("size: 10 (7.52 to 12.5); the claim needs over 7");
    }
}
