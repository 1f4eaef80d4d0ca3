package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.NamedGroups;

/**
 * A model on its way through whole steps of EM.
 *
 * @param model filtered, as the next E-step wants it
 * @param filters of each class, which hold its map as the last step gave it
 * @param symmetries of each class, about RELION's axes
 * @param radius that of the ball that holds the maps, in boxes
 * @param steps so far, each of which lays its own grids
 */
record Refinement(Mixture model, List<Wiener> filters, List<String> symmetries, double radius, int steps) {
    /** Steps end once one gains less than this share of the log-likelihood. */
    private static final double SETTLED = 0.03;

    static Refinement of(Mixture model, double radius) {
        return new Refinement(model, List.of(), Collections.nCopies(model.classes(), "C1"), radius, 0);
    }

    Refinement with(Mixture other, List<String> groups) {
        return new Refinement(other, filters, groups, radius, steps);
    }

    Refinement within(double otherRadius) {
        return new Refinement(model, filters, symmetries, otherRadius, steps);
    }

    /** Takes at most so many steps on a grid. */
    Refinement settled(int most, Images images, Level level, long seed, Run run) {
        Refinement fit = this;
        double last = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < most; step++) {
            Sums sums = GridPass.run(
                    "refining",
                    fit.model,
                    level,
                    images,
                    Seeds.random(seed, fit.steps).nextLong(),
                    run);
            fit = fit.after(sums, level.limit());
            if (sums.logLikelihood() - last < SETTLED * Math.max(1, last)) {
                break;
            }
            last = sums.logLikelihood();
        }
        return fit;
    }

    /** Takes the M-step on sums over a band. */
    Refinement after(Sums sums, double limit) {
        int size = model.size();
        Sums symmetric = symmetrised(sums);
        Mixture next = new Ascent(size, limit, radius).step(model, symmetric, 1, 0);
        List<Wiener> found = new ArrayList<>();
        for (int kind = 0; kind < model.classes(); kind++) {
            found.add(new Wiener(next.maps().get(kind), symmetric.coverage(kind), size, radius));
        }
        return new Refinement(
                next.withMaps(found.stream().map(Wiener::filtered).toList()), found, symmetries, radius, steps + 1);
    }

    /** Counts each image once for every element of its class's group. */
    private Sums symmetrised(Sums sums) {
        Sums symmetric = sums.withoutClasses();
        for (int kind = 0; kind < model.classes(); kind++) {
            List<Rotation> group = NamedGroups.inRelion(symmetries.get(kind));
            float[] gradient = sums.gradient(kind);
            float[] coverage = sums.coverage(kind);
            if (group.size() > 1) {
                Cubes cubes = new Cubes(model.size());
                gradient = cubes.summed(gradient, group);
                coverage = cubes.summedCoverage(coverage, group);
            }
            symmetric.addClass(kind, sums.mass(kind), gradient, coverage);
        }
        return symmetric;
    }
}
