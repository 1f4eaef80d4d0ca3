package org.fastmra.so3.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Directions;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.junit.jupiter.api.Test;

class ViewPriorTest {
    /** Poses whose views lie within about 25° of the molecule's x axis. */
    private static List<Rotation> preferred() {
        Random random = new Random(1);
        return Stream.generate(() -> Rotation.ofEuler(
                                0.3 * random.nextGaussian(),
                                Math.PI / 2 + 0.3 * random.nextGaussian(),
                                random.nextDouble(7))
                        .inverse())
                .limit(500)
                .toList();
    }

    private static double logDensity(ViewPrior prior, double... view) {
        return Directions.harmonics(prior.logDensity().bandlimit(), List.of(view))
                .times(prior.logDensity().rows())
                .get(0, 0);
    }

    @Test
    void evenViewsNeedNoPriorAndPreferredOnesGetTheirs() {
        ViewPrior prior = ViewPrior.learn(preferred(), PointGroup.TRIVIAL);
        ViewPrior twofold = ViewPrior.learn(preferred(), PointGroup.inRelion("C2"));

        assertThat(ViewPrior.learn(Rotation.random(500, 1), PointGroup.TRIVIAL)).isSameAs(ViewPrior.UNIFORM);
        // A Gaussian of variance 0.3² + 2 · 0.05 on the sphere has 2 / 0.19 times the even density at its peak.
        assertThat(logDensity(prior, 1, 0, 0)).isCloseTo(Math.log(2 / 0.19), within(0.2));
        assertThat(logDensity(prior, -1, 0, 0)).isCloseTo(Math.log(0.05), within(0.3));
        assertThat(logDensity(twofold, -1, 0, 0)).isCloseTo(Math.log(1 / 0.19), within(0.2));
    }

    @Test
    void observationsThatSayNothingTakeThePriorsView() {
        ViewPrior prior = ViewPrior.learn(preferred(), PointGroup.TRIVIAL);
        Bands nothing = Bands.of(So3.randomSignal(8, 1)).times(0);
        Source noise = Dataset.of(So3.simulate(nothing.signal()).count(3)).source();

        try (Run run = new Run("test", Engine.threads())) {
            PlainModel model = new PlainModel(prior.extend(noise), 2);
            Bands extended = prior.extend(nothing, 2);
            assertThat(model.poses(run, extended))
                    .allSatisfy(pose ->
                            assertThat(ViewPrior.view(pose.rotation())[0]).isGreaterThan(0.98));
            // The density has a mean of 1, so it leaves the evidence as it was.
            assertThat(model.evidences(run, extended, new ProductGrid(Grid.even(32)))[0] + extended.energy() / 8)
                    .isCloseTo(0, within(0.05));
        }
    }
}
