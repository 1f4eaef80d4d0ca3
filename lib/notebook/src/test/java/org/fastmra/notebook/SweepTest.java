package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.notebook.Notebook.simulate;
import static org.fastmra.notebook.Notebook.sweep;
import static org.fastmra.notebook.Notebook.where;

import java.util.List;
import org.fastmra.Feedback;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.son.SoN;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SweepTest {
    @Test
    void everyMethodGetsTheSameDataUnderOneBar() {
        Table runs;
        try (var seen = new Fixtures.Recorder()) {
            runs = sweep("sigma", 0.1, 1)
                    .and("n", 200, 400)
                    .trials(2)
                    .run(
                            List.of(So2.oracle(), So2.oracle()),
                            at -> So2.randomSignal(3, at.trial()),
                            (signal, at) -> simulate(signal)
                                    .noise(at.get("sigma"))
                                    .count(at.count("n"))
                                    .seed(at.trial()));
            assertThat(seen.bars).containsExactly("Sweep");
        }
        assertThat(runs.rowCount()).isEqualTo(16);
        CircleSignal second = So2.randomSignal(3, 2);
        double alone = So2.mse(
                So2.oracle().fit(simulate(second).noise(1).count(200).seed(2)).signal(), second);
        Table point = where(where(where(runs, "sigma", 1), "n", 200), "trial", 2);
        assertThat(point.doubleColumn("error").asDoubleArray()).containsExactly(alone, alone);
        assertThat(point.stringColumn("method").asList()).doesNotHaveDuplicates();
    }

    @Test
    void itTakesSo4() {
        SoN group = SoN.of(4);
        Table runs = sweep("sigma", 1, 2)
                .run(
                        List.of(group.oracle()),
                        at -> group.randomSignal(2, 30, 1),
                        (signal, at) -> simulate(signal).noise(at.get("sigma")).count(400));
        assertThat(runs.doubleColumn("error").asDoubleArray()).containsExactly(new double[] {0.05, 0.1}, within(0.012));
    }

    @Test
    void aFailureGivesTheFeedbackBack() {
        Feedback before = Feedback.current();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sweep("sigma", 1)
                        .run(
                                List.of(So2.oracle()),
                                at -> So2.randomSignal(3, 1),
                                (signal, at) -> simulate(signal).noise(at.get("noise"))))
                .withMessage("The sweep has no parameter \"noise\"; use one of [sigma].");
        assertThat(Feedback.current()).isSameAs(before);
        assertThatIllegalArgumentException().isThrownBy(() -> sweep("trial", 1)).withMessageContaining("another name");
    }
}
