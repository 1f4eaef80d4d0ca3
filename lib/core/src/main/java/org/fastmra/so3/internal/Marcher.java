package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * The steps of frequency marching. Each takes a list of candidates, such as the two hands, through one pass. A
 * candidate has the bands found so far.
 *
 * @param fixed the quadrature that the user asked for, if any
 */
public record Marcher(Source source, Moments moments, BandUpdate update, Optional<Quadrature> fixed) {
    /** Returns the same marcher for one walk from the first degree to the last, on which it may keep running scores. */
    public Marcher forOneWalk(int candidates) {
        return new Marcher(
                source,
                moments,
                update,
                fixed.map(rule ->
                        rule instanceof RandomRotations dense ? dense.remembering(source.count(), candidates) : rule));
    }

    /** Returns degrees 0 and 1. Taking the Gram factor as degree 1 fixes the orientation, and one of the two hands. */
    public double[][][] gauge(Run run) {
        double[][][] bands = {moments.mean()};
        if (moments.bandlimit() == 0) {
            return bands;
        }
        if (moments.radial() < 2 * moments.bandlimit() + 1 && !(source instanceof FilteredSource)) {
            run.warn("With " + moments.radial() + " radial functions, fewer than 2L + 1 = "
                    + (2 * moments.bandlimit() + 1) + ", the top bands cannot have the full rank that the paper"
                    + " assumes; marching goes on with pseudo-inverses.");
        }
        if (moments.bandlimit() > 1 && moments.rank(1) < 2) {
            run.warn("Degree 1 " + (moments.rank(1) == 0 ? "is lost in the noise" : "fixes only one axis")
                    + ", as in a symmetric molecule or with too few observations, so the marching has little to hold"
                    + " on to; the method auto does not rely on it.");
        }
        return Bands.with(bands, 1, Matrices.padded(moments.factor(1), 3));
    }

    /** Estimates one band of each candidate from all its other bands. */
    public List<double[][][]> advance(Run run, List<double[][][]> candidates, int degree) {
        List<double[][][]> models = candidates.stream()
                .map(bands -> degree < bands.length ? Bands.with(bands, degree, zeros(degree)) : bands)
                .toList();
        Degrees degrees = new Degrees(models.get(0).length - 1, degree, degree);
        List<Expectation> found = new ExpectationPass(
                        models, moments.sigma(), quadrature(models, degrees), degrees, update == BandUpdate.REGRESSION)
                .run(run, "degree " + degree + " of " + moments.bandlimit(), source);
        List<double[][][]> advanced = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            advanced.add(Bands.with(models.get(i), degree, update.band(moments, found.get(i), degree)));
        }
        return advanced;
    }

    /** Returns each candidate's log-likelihood an observation, with the bands that it lacks as zeros. */
    public double[] logLikelihoods(Run run, List<double[][][]> candidates) {
        Degrees degrees = Degrees.evidence(candidates.get(0).length - 1);
        double variance = moments.sigma() * moments.sigma();
        double unread = 0;
        for (int l = degrees.scored() + 1; l <= moments.bandlimit(); l++) {
            unread += (moments.energy(l) / variance + (2 * l + 1) * moments.radial()) / 2;
        }
        double constant = unread;
        return new ExpectationPass(candidates, moments.sigma(), quadrature(candidates, degrees), degrees, false)
                .run(run, "likelihood", source).stream()
                        .mapToDouble(found -> found.logLikelihood() - constant)
                        .toArray();
    }

    private Quadrature quadrature(List<double[][][]> models, Degrees degrees) {
        return fixed.orElseGet(() -> Quadratures.forMarching(
                degrees,
                models.stream()
                        .mapToDouble(bands -> Quadratures.curvature(bands, moments.sigma()))
                        .max()
                        .orElseThrow()));
    }

    private double[][] zeros(int degree) {
        return new double[2 * degree + 1][moments.radial()];
    }
}
