package org.fastmra.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void aTableIsMarkdownWithRoundedNumbers() {
        StringWriter text = new StringWriter();
        try (Table table = new Table(new PrintWriter(text), "map", "n", "error", "MSE")) {
            table.row("a|b.mrc", 100_000L, 0.41237, 2.7e-4);
        }

        assertThat(text.toString().strip().lines())
                .containsExactly(
                        "| map | n | error | MSE |",
                        "| --- | --- | --- | --- |",
                        "| a\\|b.mrc | 100,000 | 0.412 | 2.70e-04 |");
    }

    @Test
    void aTargetJudgesTheValueAndNotItsRounding() {
        assertThat(Target.atLeast(1.3).judge(1.3)).isEqualTo("1.30 (≥ 1.3: met)");
        assertThat(Target.atLeast(1.3).judge(1.2999)).isEqualTo("1.30 (≥ 1.3: **missed**)");
        assertThat(Target.atMost(1.05).judge(1.06)).isEqualTo("1.06 (≤ 1.05: **missed**)");
        assertThat(Target.atMost(1.05).judge(Double.NaN)).contains("missed");
    }

    @Test
    void sidesAlternateAndEachGetsItsMedian() {
        Iterator<Double> times = List.of(9.0, 1.0, 2.0, 50.0, 3.0, 4.0).iterator();
        List<String> order = new ArrayList<>();

        double[] medians =
                Timing.alternate(3, () -> order.add("a") ? times.next() : 0, () -> order.add("b") ? times.next() : 0);

        assertThat(order).containsExactly("a", "b", "a", "b", "a", "b");
        assertThat(medians).containsExactly(3, 4);
    }
}
