package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.notebook.Fixtures.estimate;
import static org.fastmra.notebook.Notebook.compare;

import java.util.List;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ComparisonTest {
    private static final Volume TRUTH =
            Notebook.phantom().resize(16).withVoxelSize(4, 4, 4).named("Phantom");
    private static final BallSignal SIGNAL = BallBasis.of(TRUTH, 5, 8).expand(TRUTH);
    private static final BallSignal TURNED = SIGNAL.rotate(Rotation.ofEuler(1, 2, 3));
    private static final Comparison RESULT = compare(
            TRUTH, estimate("turned", TURNED), estimate("weak", TURNED.times(0.75)), estimate("weak", SIGNAL.mirror()));

    @Test
    void aTurnedCopyReachesTheCeilingAndAMirrorImageDoesNot() {
        Score turned = RESULT.score("turned");
        assertThat(turned.error()).isLessThan(1e-3);
        assertThat(turned.fsc().values()).containsExactly(RESULT.ceiling().values(), within(1e-3));
        assertThat(RESULT.scores()).extracting(Score::mirrored).containsExactly(false, false, true);
        assertThat(RESULT.score("weak").error()).isCloseTo(0.25, within(1e-3));
    }

    @Test
    void tablesHoldTheScoresAndTheCurves() {
        Table table = RESULT.table();
        assertThat(table.stringColumn("method").asList()).containsExactly("turned", "weak", "weak (2)");
        assertThat(table.doubleColumn("seconds").getDouble(0)).isEqualTo(2.5);
        assertThat(table.doubleColumn("resolution").getDouble(2))
                .isEqualTo(RESULT.score("weak (2)").fsc().resolution(0.5));
        assertThat(table.getString(2, "notes")).contains("mirrored");

        Table curves = RESULT.fscTable();
        assertThat(curves.columnNames()).containsExactly("shell", "frequency", "ceiling", "turned", "weak", "weak (2)");
        assertThat(curves.doubleColumn("frequency").getDouble(7)).isEqualTo(1 / 8.0);
        assertThat(curves.doubleColumn("weak (2)").asDoubleArray())
                .containsExactly(RESULT.score("weak (2)").fsc().values());
    }

    @Test
    void rowsStackUnderOneHeading() {
        Comparisons stack = Notebook.stack(List.of(RESULT, RESULT));
        int one = RESULT.figure().height();
        assertThat(stack.figure().height()).isBetween(one * 3 / 2, 2 * one - 20);
        assertThat(stack.table().stringColumn("map").asList()).hasSize(6).containsOnly("Phantom");
        assertThat(Displays.render(stack).orElseThrow().text()).contains("weak (2)", "mirrored");
        assertThat(Displays.render(RESULT.ceiling()).orElseThrow().png()).isPresent();
    }

    @Test
    void anEstimateThatHitItsCapIsMarked() {
        var data = Notebook.simulate(SIGNAL).snr(1).count(64);
        var em = So3.em().grid(4, 2, 4);
        Comparison result =
                compare(TRUTH, em.maxIterations(1).fit(data), em.iterations(1).fit(data));
        assertThat(result.scores()).extracting(Score::hitCap).containsExactly(true, false);
    }

    @Test
    void refusesWhatCannotBeCompared() {
        assertThatIllegalArgumentException().isThrownBy(() -> compare(TRUTH)).withMessageContaining("give an estimate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compare(Volume.of(4, 4, 4, new float[64]), estimate("a", SIGNAL)))
                .withMessageContaining("is constant");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compare(TRUTH, estimate("a", SIGNAL), estimate("b", BallSignal.of(new double[4][2]))))
                .withMessageContaining("\"b\" has L = 1 and R = 2 but the first has L = 5 and R = 8");
    }
}
