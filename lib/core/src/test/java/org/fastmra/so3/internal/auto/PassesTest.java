package org.fastmra.so3.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.Test;

class PassesTest {
    private final BallSignal truth =
            BallBasis.of(17, 6, 13).expand(Phantom.create("C1", 5).resize(17));
    private final Simulation<BallSignal> data = So3.simulate(truth).snr(0.1).count(20_001);
    private final PlainModel model =
            new PlainModel(Dataset.of(data).source(), data.sigma().orElseThrow());
    private final Quadrature rule = model.resolving(Bands.of(truth));

    private Expectation whole(Run run, PlainModel observations, Bands signal) {
        return observations
                .expect(run, "", List.of(signal), Inference.of(rule.tapered(), Quadrature.Degrees.all(6)))
                .get(0);
    }

    @Test
    void aSampleForetellsTheNextStepFarWithinItsNoise() {
        try (Run run = new Run("test", Engine.threads(2))) {
            Bands early = whole(run, model.slice(0, 5000), Bands.of(truth)).aligned();
            Passes passes = new Passes(run, model, rule);
            Bands next = passes.expect("", early, found -> true).aligned();
            Expectation exact = whole(run, model, next);
            double noise = model.sigma() * model.sigma() / (double) model.count() * next.flatten().length;

            Expectation foretold = passes.expect("", next, found -> true);
            Expectation read = passes.expect("", next, found -> false);

            assertThat(foretold.aligned().minus(exact.aligned()).energy() / noise)
                    .isBetween(1e-6, 0.02);
            assertThat(next.minus(exact.aligned()).energy())
                    .isGreaterThan(3 * foretold.aligned().minus(exact.aligned()).energy());
            assertThat(foretold.logLikelihood()).isCloseTo(exact.logLikelihood(), within(0.05));
            assertThat(read.aligned().minus(exact.aligned()).energy() / noise).isLessThan(1e-8);
        }
    }
}
