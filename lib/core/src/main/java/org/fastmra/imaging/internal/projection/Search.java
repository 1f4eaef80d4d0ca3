package org.fastmra.imaging.internal.projection;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;

/**
 * Stochastic EM from several starts side by side, with a density of one sign and a rising frequency limit. Its source is
 * a sample of the images once for each start, and a chunk is one copy. So engines share out the starts.
 *
 * @param sampled the images in a copy
 */
record Search(List<Mixture> starts, Course course, Outline outline, int sampled, int stored, long seed)
        implements Pass {
    private static final int BATCH = 192;

    /** The share of EM's step that a batch takes. */
    private static final double RATE = 0.5;

    /** So many last steps shrink, which averages out the batches' noise. */
    private static final int SETTLING = 10;

    /** The images by which the ends are ranked. */
    private static final int JUDGED = 1024;

    /** A posterior over the grid keeps several poses in play up to about this log-likelihood ratio. */
    private static final double MOST_ENERGY = 30;

    /** So many steps at a level, over which the taper's edge rises from some frequency to the level's limit. */
    record Course(Level level, int steps, double firstEdge) implements Serializable {
        double edge(int step) {
            double last = level.size() / 2.0;
            return Math.min(last, firstEdge + (last - firstEdge) * step / (steps - SETTLING));
        }
    }

    private record End(Mixture model, double logLikelihood) {}

    /** Returns where each start has led, the likeliest first. */
    static List<Mixture> run(List<Mixture> starts, Course course, Outline outline, Images images, long seed, Run run) {
        int size = course.level().size();
        int sampled = (images.count() + SHORT_CHUNK - 1) / SHORT_CHUNK * SHORT_CHUNK;
        Source copies =
                images.cycle(0, sampled).cycle(0, starts.size() * sampled).source();
        List<Mixture> resized =
                starts.stream().map(start -> start.resized(size)).toList();
        Search search = new Search(resized, course, outline, sampled, images.stored(), seed);
        DoubleBuffer sums =
                DoubleBuffer.wrap(run.tally("searching", copies, search).sums());
        List<End> ends = new ArrayList<>();
        for (Mixture start : starts) {
            ends.add(new End(Mixture.read(sums, size, start.classes()), sums.get()));
        }
        return ends.stream()
                .sorted(Comparator.comparingDouble(end -> -end.logLikelihood()))
                .map(End::model)
                .toList();
    }

    @Override
    public int length() {
        return starts.size() * slot();
    }

    private int slot() {
        return Mixture.length(course.level().size(), starts.get(0).classes()) + 1;
    }

    @Override
    public int chunkSize() {
        return sampled;
    }

    @Override
    public Pass.Worker newWorker(Source.Reader reader) {
        Level level = course.level();
        Expectation expectation = new Expectation(level, starts.get(0).classes());
        Ascent ascent = new Ascent(level.size(), level.limit(), level.radius());
        return (first, count, sums) -> {
            int start = (int) (first / sampled);
            List<Image> images = Image.read(
                    reader, first, count, stored, level.basis().band().count());
            Mixture model = climb(starts.get(start), images, expectation, ascent, Seeds.random(seed, start));
            // Every end meets the same images, views and shifts.
            expectation.begin(model, taper(course.steps()), Seeds.random(seed, -1));
            expectation.add(images.subList(0, Math.min(count, JUDGED)));
            DoubleBuffer slot = DoubleBuffer.wrap(sums, start * slot(), slot());
            model.write(slot);
            slot.put(expectation.end().logLikelihood());
        };
    }

    private Mixture climb(Mixture start, List<Image> images, Expectation expectation, Ascent ascent, Random random) {
        Mixture model = start;
        for (int step = 0; step < course.steps(); step++) {
            Checks.notInterrupted();
            expectation.begin(model, taper(step), random);
            expectation.add(IntStream.range(0, BATCH)
                    .mapToObj(i -> images.get(random.nextInt(images.size())))
                    .toList());
            double settled = Math.max(0, step + SETTLING - course.steps());
            model = ascent.step(model, expectation.end(), 1 / (1 / RATE + settled / 2), outline.sign());
        }
        return model;
    }

    private Taper taper(int step) {
        double edge = course.edge(step);
        return new Taper(edge, MOST_ENERGY / Math.max(MOST_ENERGY, outline.energy(new Taper(edge, 1))));
    }
}
