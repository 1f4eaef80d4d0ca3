package org.fastmra.so3;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.BallData;
import org.fastmra.so3.internal.BandUpdate;
import org.fastmra.so3.internal.Marcher;
import org.fastmra.so3.internal.Moments;
import org.fastmra.so3.internal.NoiseLevel;
import org.fastmra.so3.internal.ProductGrid;
import org.fastmra.so3.internal.Quadrature;
import org.fastmra.so3.internal.RandomRotations;

/**
 * Frequency marching: each degree is estimated from what the degrees below it say about the rotations. Both hands are
 * marched, and the likelier is kept. Immutable; see {@link So3#fastMle()} and {@link So3#regression()}.
 */
public final class Marching implements Estimator<BallSignal> {
    private final BandUpdate update;
    private final Optional<Quadrature> quadrature;
    private final int sweeps;

    Marching(BandUpdate update, Optional<Quadrature> quadrature, int sweeps) {
        this.update = update;
        this.quadrature = quadrature;
        this.sweeps = sweeps;
    }

    /** Returns this method on {@code count} fixed random rotations, as in the paper, in place of a product grid. */
    public Marching rotations(int count) {
        return new Marching(update, Optional.of(new RandomRotations(count)), sweeps);
    }

    /** Returns this method on a fixed product grid, of 1 to 512 angles each. Multiples of 4 in α and γ are fastest. */
    public Marching grid(int alphas, int betas, int gammas) {
        return new Marching(update, Optional.of(new ProductGrid(new Grid(alphas, betas, gammas))), sweeps);
    }

    /** Returns this method with sweeps after the march, each of which estimates every degree anew from all others. */
    public Marching sweeps(int count) {
        Checks.atLeast("The number of sweeps", count, 0);
        return new Marching(update, quadrature, count);
    }

    @Override
    public String name() {
        return update == BandUpdate.PROCRUSTES ? "fast-mle" : "regression";
    }

    /** Measures the moments and returns the march at degree 1, to be taken on one step at a time. */
    public March start(Observations<BallSignal> data) {
        try (Run run = new Run(label(), Engine.threads())) {
            Marcher marcher = marcher(run, data, 1);
            return new March(label(), marcher, marcher.gauge(run));
        }
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        int bandlimit = BallData.bandlimit(Dataset.of(data).source());
        // A pass costs about the square of its top degree, for each hand.
        double total = 0.3 * cost(bandlimit) + 2 * cost(bandlimit) + sweeps * bandlimit * cost(bandlimit);
        for (int l = 2; l <= bandlimit; l++) {
            total += 2 * cost(l);
        }
        try (Run run = new Run(label(), engine)) {
            Marcher marcher = marcher(run, data, 0.3 * cost(bandlimit) / total);
            double[][][] gauge = marcher.gauge(run);
            List<double[][][]> hands = List.of(gauge, Bands.mirrored(gauge));
            Marcher walker = marcher.forOneWalk(hands.size());
            for (int l = 2; l <= bandlimit; l++) {
                run.share(2 * cost(l) / total);
                hands = walker.advance(run, hands, l);
            }
            run.share(2 * cost(bandlimit) / total);
            double[] likelihoods = walker.logLikelihoods(run, hands);
            int hand = likelihoods[1] > likelihoods[0] ? 1 : 0;
            List<double[][][]> kept = List.<double[][][]>of(hands.get(hand));
            run.logLikelihood(likelihoods[hand]);
            for (int sweep = 1; sweep <= sweeps; sweep++) {
                for (int l = 2; l <= bandlimit; l++) {
                    run.share(cost(bandlimit) / total);
                    kept = marcher.advance(run, kept, l);
                }
            }
            if (sweeps > 0) {
                run.share(cost(bandlimit) / total);
                run.logLikelihood(marcher.logLikelihoods(run, kept)[0]);
            }
            return run.estimate(
                    name(),
                    Bands.signal(kept.get(0)),
                    data.count(),
                    marcher.moments().sigma());
        }
    }

    private Marcher marcher(Run run, Observations<BallSignal> data, double shareOfMoments) {
        Source source = Dataset.of(data).source();
        double sigma = NoiseLevel.of(run, data);
        run.share(shareOfMoments);
        return new Marcher(source, Moments.measure(run, source, sigma), update, quadrature);
    }

    private static double cost(int degree) {
        return (degree + 1.0) * (degree + 1);
    }

    private String label() {
        return update == BandUpdate.PROCRUSTES ? "fast MLE" : "regression";
    }

    @Override
    public String toString() {
        return label() + " over SO(3), " + quadrature.map(Object::toString).orElse("chosen grids") + ", " + sweeps
                + " sweeps";
    }
}
