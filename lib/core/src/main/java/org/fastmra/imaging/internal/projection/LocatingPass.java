package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.imaging.internal.FineGrid;

/**
 * Gives each image its {@link Location}, by polishing the highest peaks of a grid.
 *
 * @param symmetries of each class, about RELION's axes
 */
record LocatingPass(Mixture model, List<String> symmetries, Level level, int stored, long seed) implements StatePass {
    private static final int MOST_PEAKS = 3;

    /** The grid misses the top of a peak by up to so many nats, and this share of its height. */
    private static final double MISSED = 3;

    private static final double MISSED_SHARE = 0.1;

    /** Poses this near, in radians, are on one peak. */
    private static final double SAME_PEAK = 0.25;

    @Override
    public int length() {
        return 0;
    }

    @Override
    public int width() {
        return Location.WIDTH;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        Band band = level.basis().band();
        Expectation expectation = new Expectation(level, model.classes());
        Polishing polishing = new Polishing(band, model.shifts());
        List<FineGrid> maps = model.grids(band);
        List<List<Rotation>> groups =
                symmetries.stream().map(NamedGroups::inRelion).toList();
        return (first, count, sums, rows) -> {
            List<Image> images = Image.read(reader, first, count, stored, band.count());
            expectation.begin(model, Taper.NONE, Seeds.random(seed, first));
            List<List<Expectation.Peak>> peaks = expectation.peaks(images);
            for (int i = 0; i < count; i++) {
                Location best = locate(images.get(i), peaks.get(i), groups, maps, polishing);
                System.arraycopy(best.row(), 0, rows, i * Location.WIDTH, Location.WIDTH);
            }
        };
    }

    private Location locate(
            Image image,
            List<Expectation.Peak> peaks,
            List<List<Rotation>> groups,
            List<FineGrid> maps,
            Polishing polishing) {
        List<Expectation.Peak> starts = distinct(peaks, groups);
        List<Polishing.Fit> fits = new ArrayList<>();
        double[] heights = new double[starts.size()];
        int best = 0;
        for (Expectation.Peak start : starts) {
            Polishing.Fit fit = polishing.climb(image, maps.get(start.kind()), start.pose(), start.shift());
            heights[fits.size()] = polishing.height(fit) + Math.log(model.shares()[start.kind()]);
            best = heights[fits.size()] > heights[best] ? fits.size() : best;
            fits.add(fit);
        }
        Polishing.Fit fit = fits.get(best);
        int kind = starts.get(best).kind();
        double rivals = 1;
        for (int i = 0; i < heights.length; i++) {
            boolean isSame = starts.get(i).kind() == kind && isNear(fits.get(i).pose(), fit.pose(), groups.get(kind));
            rivals += isSame ? 0 : Math.exp(heights[i] - heights[best]);
        }
        double odds =
                peaks.stream().mapToDouble(peak -> Math.exp(peak.logMass())).sum() / model.junk();
        return new Location(
                kind,
                fit.pose(),
                fit.shift(),
                1 / rivals,
                1 - 1 / (1 + odds),
                fit.power() > 0 ? fit.cross() / fit.power() : 0,
                fit.power(),
                image.excess());
    }

    private static List<Expectation.Peak> distinct(List<Expectation.Peak> peaks, List<List<Rotation>> groups) {
        List<Expectation.Peak> ranked = peaks.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.height()))
                .toList();
        double bar = ranked.get(0).height()
                - MISSED
                - MISSED_SHARE * Math.abs(ranked.get(0).height());
        List<Expectation.Peak> kept = new ArrayList<>();
        for (Expectation.Peak peak : ranked) {
            if (kept.size() < MOST_PEAKS
                    && peak.height() > bar
                    && kept.stream()
                            .noneMatch(other -> other.kind() == peak.kind()
                                    && isNear(other.pose(), peak.pose(), groups.get(peak.kind())))) {
                kept.add(peak);
            }
        }
        return kept;
    }

    private static boolean isNear(Rotation first, Rotation second, List<Rotation> group) {
        Rotation between = first.inverse().times(second);
        return group.stream().anyMatch(element -> element.angleTo(between) < SAME_PEAK);
    }
}
