package org.fastmra.notebook.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AxisTest {
    private static List<String> labels(boolean logarithmic, double... values) {
        return Axis.around("", DoubleStream.of(values), logarithmic).ticks(5).stream()
                .map(Axis.Tick::label)
                .filter(label -> !label.isEmpty())
                .toList();
    }

    @Test
    void ticksAreRoundAtAnyRange() {
        assertThat(labels(false, -0.3, 0.62)).containsExactly("−0.2", "0", "0.2", "0.4", "0.6");
        assertThat(labels(true, 0.1, 10)).containsExactly("0.1", "1", "10");
        assertThat(labels(true, 4, 60)).containsExactly("5", "10", "20", "50");
        assertThat(labels(true, 0.013, 0.8)).containsExactly("0.02", "0.05", "0.1", "0.2", "0.5");
        assertThat(labels(true, 1e-9, 1)).containsExactly("10⁻⁸", "10⁻⁶", "10⁻⁴", "10⁻²", "10⁰");
    }

    @Test
    void aLogarithmicAxisPutsTheGeometricMeanInTheMiddle() {
        assertThat(new Axis("", -2, 2, true).position(1)).isEqualTo(0.5);
        assertThat(new Axis("", -2, 2, true).position(0)).isNaN();
    }
}
