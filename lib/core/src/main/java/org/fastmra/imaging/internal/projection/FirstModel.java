package org.fastmra.imaging.internal.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.StateTable;
import org.fastmra.data.internal.Tally;
import org.fastmra.imaging.internal.sorting.Extent;
import org.fastmra.internal.Checks;
import org.fastmra.volume.internal.Voxels;

/**
 * Finds maps and poses from projections alone.
 *
 * <ol>
 *   <li>A {@link Search} from random starts, of which the likeliest go on at a finer level.
 *   <li>Whole steps of EM, with a density of either sign: a {@link Refinement}.
 *   <li>Images that were held out choose the symmetry: {@link Shapes}.
 *   <li>Every image is given a pose, which is polished as the maps are rebuilt from all of them.
 * </ol>
 *
 * Only the last step takes longer with more images.
 */
public final class FirstModel {
    /** More would not change the poses, which are all that the first steps are for. */
    private static final int MOST_TRAINING = 8192;

    /** One image in so many is held out, and no more than these. */
    private static final int HELD_OUT = 5;

    private static final int MOST_HELD_OUT = 768;

    private static final int STARTS = 4;
    private static final int FINALISTS = 2;
    private static final int COARSE_STEPS = 60;
    private static final int FINE_STEPS = 30;
    private static final int MOST_WHOLE_STEPS = 6;
    private static final int POLISHING_STEPS = 2;

    /** In cycles across the box. Fewer show no shape. */
    private static final double FIRST_EDGE = 5;

    /** In boxes, until the molecule's own is known. */
    private static final double FIRST_RADIUS = 0.44;

    private static final double FIRST_SPREAD = 0.05;
    private static final double FIRST_JUNK = 0.1;

    /** Room around a molecule, in boxes. */
    private static final double MARGIN = 0.05;

    private final Images all;
    private final Brief brief;
    private final Run run;
    private final Level coarse;
    private final Level fine;

    private FirstModel(Images all, Brief brief, Run run) {
        this.all = all;
        this.brief = brief;
        this.run = run;
        coarse = Level.coarse(all.size(), statedRadius().orElse(FIRST_RADIUS));
        fine = Level.fine(all.size(), coarse.radius());
    }

    public static Solution fit(Images images, Brief brief, Run run) {
        return new FirstModel(images, brief, run).fit();
    }

    /** Refuses a size whose grids would not fit, before any image is read. */
    public static void checkHeap(int size, int classes) {
        // A thread has a fine grid of about 40 cubes for each class and for its residuals, and its sums.
        double cubes = Runtime.getRuntime().availableProcessors() * (45.0 + 50 * classes);
        Checks.fitsHeap("A first model of size " + size, (long) (Float.BYTES * cubes * Math.pow(size, 3)));
    }

    private Optional<Double> statedRadius() {
        return brief.limits().diameter().stream()
                .mapToObj(diameter -> withMargin(diameter / 2 / all.size()))
                .findFirst();
    }

    private static double withMargin(double radius) {
        return Math.min(0.5, radius + MARGIN);
    }

    private Solution fit() {
        Images shuffled = all.shuffled(brief.seed());
        Images usual = Strays.without(shuffled.atMost(MOST_TRAINING + MOST_HELD_OUT), run);
        int held = Math.max(1, Math.min(MOST_HELD_OUT, usual.count() / HELD_OUT));
        Images training = usual.cycle(held, Math.max(1, usual.count() - held));
        Refinement fit = Refinement.of(search(training), fine.radius())
                .settled(MOST_WHOLE_STEPS, training, fine, brief.seed(), run);

        Shapes shapes = new Shapes(fit.model(), fine, usual.atMost(held), brief.seed(), run);
        List<String> symmetries = IntStream.range(0, brief.classes())
                .mapToObj(kind -> brief.symmetry().orElseGet(() -> shapes.symmetry(kind, training)))
                .toList();
        Mixture upright = shapes.upright(symmetries);
        fit = fit.with(upright, symmetries).within(statedRadius().orElseGet(() -> radius(upright)));
        boolean isSymmetric = symmetries.stream().anyMatch(symbol -> !symbol.equals("C1"));
        boolean isForced = isSymmetric && brief.symmetry().isPresent() && shapes.contradicts(upright);
        Level last = Level.fine(all.size(), fit.radius());
        // Centring has moved the picks, and a symmetry may show more.
        fit = fit.settled(isSymmetric ? MOST_WHOLE_STEPS : 1, usual, last, brief.seed(), run);
        return polish(fit, last, shapes.hasShape(), isForced);
    }

    private Mixture search(Images images) {
        Outline outline = Outline.of(images, fine.limit(), run);
        Random random = Seeds.random(brief.seed(), -1);
        int count = brief.reference().isPresent() && brief.classes() == 1 ? 1 : STARTS;
        List<Mixture> starts = Stream.generate(() -> start(coarse, outline, random))
                .limit(count)
                .toList();
        Search.Course first = new Search.Course(coarse, COARSE_STEPS, FIRST_EDGE);
        Search.Course second = new Search.Course(fine, FINE_STEPS, coarse.size() / 2.0);
        List<Mixture> finalists = Search.run(starts, first, outline, images, brief.seed(), run).stream()
                .limit(FINALISTS)
                .toList();
        return Search.run(finalists, second, outline, images, ~brief.seed(), run)
                .get(0);
    }

    private Mixture start(Level level, Outline outline, Random random) {
        Starts starts = new Starts(level, outline);
        List<float[]> maps = Stream.generate(() -> brief.reference()
                        .map(map -> brief.classes() == 1 ? starts.at(map) : starts.near(map, random))
                        .orElseGet(() -> starts.random(random)))
                .limit(brief.classes())
                .toList();
        double[] shares = new double[brief.classes()];
        Arrays.fill(shares, (1 - FIRST_JUNK) / brief.classes());
        return new Mixture(
                level.size(),
                maps,
                shares,
                new ShiftPrior(FIRST_SPREAD, brief.limits().shift() / all.size()));
    }

    /** Returns the radius in boxes of a ball that holds every map. */
    private static double radius(Mixture model) {
        return withMargin(model.maps().stream()
                .map(map -> Extent.of(Voxels.adopt(model.size(), map)))
                .mapToDouble(
                        extent -> (extent.diameter() / 2 + extent.centroid().length()) / model.size())
                .max()
                .orElseThrow());
    }

    private Solution polish(Refinement start, Level level, boolean hasShape, boolean isForced) {
        int size = all.size();
        LocatingPass locating = new LocatingPass(start.model(), start.symmetries(), level, all.stored(), brief.seed());
        List<Location> locations = Strays.judged(Location.all(run.states("finding poses", all.source(), locating)));
        if (!hasShape && 2 * locations.stream().filter(Location::isJunk).count() > locations.size()) {
            // A map that shows nothing cannot tell what is junk.
            locations = locations.stream().map(at -> at.withPresence(1)).toList();
        }
        Refinement fit = start.with(start.model().resized(size), start.symmetries());
        // Poses gain from the frequencies beyond the grid's only once the maps have them.
        int steps = POLISHING_STEPS + 2 * (size - level.size()) / level.size();
        StateTable table = Location.table(locations);
        for (int step = 0; step < steps; step++) {
            Tally tally = run.tally("polishing", all.source(), new PolishingPass(fit.model(), table, all.stored()));
            table = tally.states();
            fit = fit.after(new Sums(size, tally.sums()), size / 2.0);
        }
        return Solution.of(fit, Location.all(table), hasShape, isForced);
    }
}
