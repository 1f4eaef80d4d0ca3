package org.fastmra.so3.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.RandomSignals;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.GaussLegendre;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.GridTransform;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.harmonics.internal.WignerRepresentation;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
    private static final int L = 4;
    private static final int COUNT = 70;
    private static final Degrees ALL = Degrees.all(L);

    private final BallSignal signal = RandomSignals.of(L, 9, 1);
    private final Bands bands = Bands.of(signal);

    private Simulation<BallSignal> data(double sigma) {
        return So3.simulate(signal).noise(sigma).count(COUNT);
    }

    private Expectation expect(double sigma, Quadrature rule) {
        try (Run run = new Run("test", Engine.threads(1))) {
            return new PlainModel(Dataset.of(data(sigma)).source(), sigma)
                    .expect(run, "", List.of(bands), Inference.of(rule, ALL).withCertainty())
                    .get(0);
        }
    }

    /** The definition, in double precision, on the residuals themselves. */
    private Expectation direct(double sigma, List<Rotation> rotations, double[] weights) {
        List<Bands> turned =
                rotations.stream().map(g -> Bands.of(signal.rotate(g))).toList();
        List<Bands> wigners = rotations.stream().map(g -> Wigner.matrices(L, g)).toList();
        Bands aligned = Bands.of(signal.times(0));
        Bands zero = wigners.get(0).times(0);
        Bands certainty = zero;
        double logLikelihood = 0;
        for (int j = 0; j < COUNT; j++) {
            Bands y = Bands.of(data(sigma).get(j));
            double[] scores = turned.stream()
                    .mapToDouble(f -> -y.minus(f).energy() / (2 * sigma * sigma))
                    .toArray();
            double peak = Arrays.stream(scores).max().orElseThrow();
            double total = IntStream.range(0, scores.length)
                    .mapToDouble(g -> weights[g] * Math.exp(scores[g] - peak))
                    .sum();
            logLikelihood += (peak + Math.log(total)) / COUNT;
            Bands mean = zero;
            for (int g = 0; g < scores.length; g++) {
                mean = mean.plus(weights[g] * Math.exp(scores[g] - peak) / total, wigners.get(g));
            }
            aligned = aligned.plus(1.0 / COUNT, transposed(mean).times(y));
            certainty = certainty.plus(1.0 / COUNT, transposed(mean).times(mean));
        }
        return new Expectation(logLikelihood, aligned, certainty);
    }

    private static Bands transposed(Bands square) {
        return Bands.of(L, l -> square.band(l).transposed());
    }

    private static void assertSame(Expectation found, Expectation expected, double tolerance, double nats) {
        assertThat(found.logLikelihood()).isCloseTo(expected.logLikelihood(), within(nats));
        assertThat(RandomSignals.distance(
                        found.aligned().signal(), expected.aligned().signal()))
                .isLessThan(tolerance);
        for (int l = 1; l <= L; l++) {
            assertThat(Math.sqrt(found.certainty()
                            .minus(expected.certainty())
                            .band(l)
                            .energy()))
                    .isLessThan(4 * tolerance);
        }
    }

    private static List<Rotation> rotations(Grid grid) {
        GridTransform transform = new GridTransform(grid, 1, 1, 1);
        int size = transform.sliceSize(0);
        return IntStream.range(0, grid.betas() * size)
                .mapToObj(i -> transform.rotation(i / size, i % size))
                .toList();
    }

    /** At the smaller σ the dense back end takes its sparse path. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 2})
    void theDenseBackEndMatchesTheDefinition(double sigma) {
        double[] weights = new double[300];
        Arrays.fill(weights, 1 / 300.0);
        assertSame(
                expect(sigma, new RandomRotations(300)),
                direct(sigma, WignerRepresentation.rotations(300), weights),
                2e-5,
                1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 2})
    void theSeparableBackEndMatchesTheDefinition(double sigma) {
        Grid grid = new Grid(8, 5, 7);
        double[] weights = new double[8 * 5 * 7];
        Arrays.setAll(weights, i -> GaussLegendre.of(5).weights()[i / 56] / 112);
        assertSame(expect(sigma, new ProductGrid(grid)), direct(sigma, rotations(grid), weights), 2e-5, 1e-3);
    }

    /** Two Gauss–Legendre nodes have equal weights, as the dense back end's rotations do. */
    @Test
    void theBackEndsAgreeOnTheSameRotations() {
        Grid grid = new Grid(12, 2, 16);
        Quadrature dense = degrees -> new DensePosterior(
                new WignerTable(
                        Group.SO3,
                        rotations(grid).stream().map(g -> Wigner.matrices(L, g)).iterator(),
                        rotations(grid).size(),
                        L,
                        1,
                        List.of()),
                degrees);
        assertSame(expect(1, new ProductGrid(grid)), expect(1, dense), 1e-5, 1e-4);
    }

    @Test
    void theLocalSearchMatchesAFineGrid() {
        assertSame(
                expect(0.25, LocalSearch.of(bands, 0.25)), expect(0.25, new ProductGrid(Grid.even(128))), 2e-3, 0.03);
    }

    @Test
    void theLikelihoodIsRightAtAnySharpness() {
        for (double sigma : new double[] {3, 0.5}) {
            double exact = expect(sigma, new ProductGrid(Grid.even(96))).logLikelihood();
            assertThat(So3.logLikelihood(signal, data(sigma))).isCloseTo(exact, within(0.1));
        }
    }

    /** Against a fine grid, the errors of the two are alike, and far below that of a grid with as few rotations. */
    @Test
    void taperingAGridCostsLittle() {
        double sigma = 1.2;
        Bands exact = expect(sigma, new ProductGrid(Grid.even(128))).aligned();
        ToDoubleFunction<Grid> error = grid -> Math.sqrt(
                expect(sigma, new ProductGrid(grid)).aligned().minus(exact).energy());

        assertThat(error.applyAsDouble(Grid.even(56).tapered()))
                .isLessThan(1.5 * error.applyAsDouble(Grid.even(56)))
                .isLessThan(error.applyAsDouble(Grid.even(48)));
    }

    /** The signal's degrees are low and its bandlimit is high, so that the climbs start from the coarser grid. */
    @Test
    void aCoarseStartFindsThePeaksOfAFineOne() {
        Bands smooth = Bands.of(RandomSignals.of(16, 4, 2)).scaled(l -> Math.exp(-l / 4.0));
        double sigma = Math.sqrt(smooth.anisotropicEnergy() / 400);
        LocalSearch search = LocalSearch.of(smooth, sigma);
        LocalSearch fine = new LocalSearch(search.curvature(), 16);
        PlainModel model = new PlainModel(
                Dataset.of(So3.simulate(smooth.signal()).noise(sigma).count(COUNT))
                        .source(),
                sigma);

        assertThat(search.starts(16).alphas()).isLessThan(fine.starts(16).alphas());
        try (Run run = new Run("test", Engine.threads(1))) {
            assertThat(model.evidences(run, smooth, search))
                    .containsExactly(model.evidences(run, smooth, fine), within(0.01));
        }
    }
}
