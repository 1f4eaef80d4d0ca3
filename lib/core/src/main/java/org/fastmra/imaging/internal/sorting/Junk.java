package org.fastmra.imaging.internal.sorting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.imaging.internal.matching.Roundness;

/**
 * Tells junk from the molecules of a class. A particle is junk if it holds far less or far more of the template than the
 * usual one does, if much is left once the template is out, or if a sphere explains it better. Each bar is beyond both
 * what noise gives and what a rough template gives, so that faint or few particles are kept.
 *
 * @param scale the usual particle's
 * @param residual the same
 * @param tolerance by how much a molecule's residual may exceed that
 * @param gauged what the gauge finds of the usual molecule
 */
public record Junk(double scale, double residual, double tolerance, double gauged) {
    /** The thickness of the ice changes a scale by less than this factor. */
    private static final double SCALE_RANGE = 1.7;

    private static final double DEVIATIONS = 4;

    /** A molecule may leave this share of its energy unexplained, on top of the usual. */
    private static final double MISFIT = 0.15;

    /** A sphere must gain this many times what the template does. */
    private static final double ROUNDER = 1.05;

    /** The nats that a free profile, or a search for a pose, fits in noise. */
    static final double BY_CHANCE = 12;

    /** A particle has the shape if the template beats its sphere by this share of the usual margin. */
    private static final double CLEAR_SHAPE = 0.6;

    /** Gold has many times a molecule's energy, and is no stray of another kind. */
    private static final double STRONGEST_STRAY = 4;

    /** The deviation of a normal variable over its median absolute deviation. */
    private static final double MAD = 1.4826;

    /** Measures the usual particle among those that matched one template. */
    public static Junk among(List<Match> matches) {
        double scale =
                usualScale(matches.stream().mapToDouble(Match::scale).sorted().toArray());
        List<Match> alike = matches.stream()
                .filter(match -> match.scale() * SCALE_RANGE >= scale && match.scale() <= SCALE_RANGE * scale)
                .toList();
        double residual = median(alike, Match::residual);
        double spread = spread(alike, Match::residual);
        double gauged = scale * scale * median(alike, Match::gauged);
        return new Junk(scale, residual, Math.max(DEVIATIONS * spread, MISFIT * gauged), gauged);
    }

    /** The median by energy, in which empty boxes count for little, and the strongest fifth no more than the next. */
    private static double usualScale(double[] sorted) {
        double cap = sorted[4 * (sorted.length - 1) / 5];
        double[] weights = Arrays.stream(sorted)
                .map(scale -> Math.pow(Math.min(scale, cap), 2))
                .toArray();
        double rest = Arrays.stream(weights).sum() / 2;
        int at = 0;
        while (at < sorted.length - 1 && rest > weights[at]) {
            rest -= weights[at++];
        }
        return sorted[at];
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sorted().toArray()[items.size() / 2];
    }

    /** Returns a standard deviation that a few outliers do not change. */
    static <T> double spread(List<T> items, ToDoubleFunction<T> value) {
        double middle = median(items, value);
        return MAD * median(items, item -> Math.abs(value.applyAsDouble(item) - middle));
    }

    /** Returns whether a match has an odd scale, or leaves too much. */
    public boolean isOdd(Match match) {
        return hasOddScale(match) || match.residual() > residual + tolerance;
    }

    private boolean hasOddScale(Match match) {
        boolean isOutOfRange = match.scale() * SCALE_RANGE < scale || match.scale() > SCALE_RANGE * scale;
        boolean isBeyondNoise = Math.abs(match.scale() - scale) * Math.sqrt(match.energy()) > DEVIATIONS;
        return isOutOfRange && isBeyondNoise;
    }

    /** Judges the picks that matched one template at their poses. */
    static List<Pick> judge(List<Pick> picks) {
        Junk junk = among(picks.stream().map(Pick::match).toList());
        List<Pick> usual =
                picks.stream().filter(pick -> !junk.isOdd(pick.match())).toList();
        double shapeGain = median(usual, Junk::shapeGain);
        double least =
                Math.min(0, shapeGain - DEVIATIONS * Math.max(spread(usual, Junk::shapeGain), Math.sqrt(BY_CHANCE)));
        return judge(picks, pick -> junk.verdict(pick, shapeGain, least));
    }

    /** Returns what the template gains over the particle's own spherical average. */
    static double shapeGain(Pick pick) {
        return pick.match().gain() - pick.roundness().gain();
    }

    private Pick.Verdict verdict(Pick pick, double usualShapeGain, double leastShapeGain) {
        Roundness roundness = pick.roundness();
        Match match = pick.match();
        // What is left beside a molecule that clearly has the shape is a neighbour.
        boolean hasShape = shapeGain(pick) > Math.max(BY_CHANCE, CLEAR_SHAPE * usualShapeGain)
                && match.residual() < residual + gauged;
        boolean isOdd = hasShape ? hasOddScale(match) : isOdd(match);
        if (!isOdd && shapeGain(pick) >= leastShapeGain && roundness.gain() <= ROUNDER * match.gain() + BY_CHANCE) {
            return Pick.Verdict.MOLECULE;
        }
        double shaped = roundness.residual() - residual;
        return shaped > tolerance / 2 && shaped < STRONGEST_STRAY * gauged ? Pick.Verdict.STRAY : Pick.Verdict.PLAIN;
    }

    /** Judges the picks that matched one template, and gives each its scale. If fewer than two would be left, all stay. */
    static List<Pick> judge(List<Pick> picks, Function<Pick, Pick.Verdict> rule) {
        List<Pick> judged =
                picks.stream().map(pick -> pick.judged(rule.apply(pick), 1)).toList();
        List<Match> members =
                judged.stream().filter(pick -> !pick.isJunk()).map(Pick::match).toList();
        if (members.size() < 2) {
            return picks.stream()
                    .map(pick -> pick.judged(Pick.Verdict.MOLECULE, 1))
                    .toList();
        }
        double mean = members.stream().mapToDouble(Match::scale).average().orElseThrow();
        double seen = members.stream()
                .mapToDouble(match -> Math.pow(match.scale() - mean, 2))
                .average()
                .orElseThrow();
        // Scales differ by noise too. Twice its variance leaves those of like particles alone.
        double trust = 1 - 2 / median(members, Match::energy) / seen;
        return judged.stream()
                .map(pick -> pick.isJunk() || !(trust > 0)
                        ? pick
                        : pick.judged(pick.verdict(), 1 + trust * (pick.match().scale() / mean - 1)))
                .toList();
    }
}
