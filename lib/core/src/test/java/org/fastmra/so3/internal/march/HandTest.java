package org.fastmra.so3.internal.march;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Moments;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandTest {
    /** The energy is about 50 σ², of which degree 1 has an eighth and degrees 1 to 3 over half. */
    @ParameterizedTest
    @CsvSource({"1,1,0", "1,-1,1", "1,0.05,", "3,-0.05,1", "3,0.001,"})
    void aHandIsDroppedOnlyForALeadThatWillLast(int scored, double lead, Integer kept) {
        Simulation<BallSignal> data =
                So3.simulate(RandomSignals.of(4, 10, 1)).snr(0.2).count(4000);
        List<Hand> hands =
                List.of(new Hand(Bands.of(data.get(0)), lead, Optional.empty()), Hand.of(Bands.of(data.get(1))));

        try (Run run = new Run("test", Engine.threads(1))) {
            Moments moments = BallData.model(run, data).moments(run);

            assertThat(Hand.inTheRunning(hands, scored, moments))
                    .isEqualTo(kept == null ? hands : List.of(hands.get(kept)));
        }
    }
}
