package org.fastmra.so3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fastmra.data.Estimate;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.metrics.Alignment;
import org.junit.jupiter.api.Test;

class EmTest {
    private final BallSignal signal = RandomSignals.of(4, 10, 1);
    private final Simulation<BallSignal> data = So3.simulate(signal).snr(0.1).count(1500);

    @Test
    void theLikelihoodNeverFallsOnAFixedGrid() {
        for (Em em : List.of(So3.em().grid(12, 5, 9), So3.em().rotations(300))) {
            List<Double> trace = em.iterations(25).fit(data).trace();
            assertThat(trace).hasSize(25);
            for (int i = 1; i < trace.size(); i++) {
                assertThat(trace.get(i)).isGreaterThan(trace.get(i - 1) - 1e-5);
            }
            assertThat(trace.get(24)).isGreaterThan(trace.get(0) + 1);
        }
    }

    @Test
    void itRefinesTheFastMleAndCountsItsTime() {
        Estimate<BallSignal> fast = So3.fastMle().fit(data);
        Estimate<BallSignal> refined = So3.em().from(fast).fit(data);
        assertThat(Alignment.of(refined.signal(), signal).error())
                .isLessThan(0.7 * Alignment.of(fast.signal(), signal).error());
        assertThat(refined.seconds()).isGreaterThan(fast.seconds());
        assertThat(refined.label()).isEqualTo("EM from fast MLE");
        assertThat(So3.em().from(So3.fastMle()).fit(data).signal()).isEqualTo(refined.signal());
    }

    @Test
    void itSaysWhyItStopped() {
        assertThat(So3.em().from(signal).fit(data).stopReason().orElseThrow())
                .startsWith("the relative gain fell below 1e-4");
        assertThat(So3.em().maxIterations(1).fit(data).stopReason()).hasValue("hit the cap of 1 iteration");
        assertThat(So3.em().from(signal).tolerance(0.25).fit(data).stopReason())
                .hasValue("the relative update fell below 2.5e-1 after 1 iteration");
        // With one rotation, the first step already reaches the fixed point.
        assertThat(So3.em().rotations(1).fit(data).stopReason())
                .hasValue("the relative update fell below 1e-6 after 2 iterations");
    }

    @Test
    void theRandomStartFollowsItsSeed() {
        Em em = So3.em().iterations(1).grid(8, 4, 8);
        assertThat(em.seed(5).fit(data).signal())
                .isEqualTo(em.seed(5).fit(data).signal())
                .isNotEqualTo(em.seed(6).fit(data).signal());
    }

    @Test
    void aHighSnrLosesNothingToTheGrid() {
        Simulation<BallSignal> clean = data.snr(1e4).count(200);
        Estimate<BallSignal> estimate = So3.em().from(signal).iterations(2).fit(clean);
        assertThat(Alignment.of(estimate.signal(), signal).error())
                .isLessThan(1.1
                        * Alignment.of(So3.oracle().fit(clean).signal(), signal).error());
    }

    @Test
    void aStartOfAnotherShapeIsRefused() {
        assertThatThrownBy(() -> So3.em().from(RandomSignals.of(3, 10, 1)).fit(data))
                .hasMessageContaining("has L = 3 and R = 10, but the observations have L = 4");
    }
}
