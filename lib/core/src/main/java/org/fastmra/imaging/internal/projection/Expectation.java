package org.fastmra.imaging.internal.projection;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Directions;
import org.fastmra.imaging.internal.FineTransform;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.VariableMap;

/**
 * The E-step: each image's posterior over classes, views, turns and shifts, and the gradient that it gives the maps. The
 * views fill the lanes and an image is broadcast, so that the sum over images needs no sum across lanes. For one thread.
 */
final class Expectation {
    /** A trial that peaks so far below an image's best holds too little of its posterior to be weighed. */
    private static final double NEGLIGIBLE = 5;

    /** Trials are added to the gradient so many at a time, which repays its loads and stores. */
    private static final int QUEUE = 12;

    private final Level level;
    private final Features features;
    private final ImageFeatures images;
    private final ViewFeatures views;
    private final TurnPosterior posterior;
    private final FineTransform transform;
    private final Coverage coverage;
    private final List<Rotation> evenViews;
    private final int termRows;
    private final VariableMap correlate;
    private final VariableMap accumulate;
    private final Rows terms;
    private final Rows queuedMoments;
    private final float[] queuedFeatures;
    private int queued;

    private List<Rotation> turnedViews = List.of();
    private ShiftLattice lattice = ShiftLattice.NONE;
    private double junkShare;
    private Sums sums;

    /**
     * The best pose of one trial on the grid.
     *
     * @param height the logarithm of its prior times its likelihood ratio against an empty box
     * @param logMass the same, summed over all poses
     */
    record Peak(int kind, Rotation pose, Shift shift, double height, double logMass) {}

    Expectation(Level level, int classes) {
        int size = level.size();
        this.level = level;
        features = new Features(level.basis());
        images = new ImageFeatures(features, Level.TRIALS);
        views = new ViewFeatures(features, level.views(), classes);
        int highest = level.basis().highestOrder();
        posterior = new TurnPosterior(highest, level.turns(), views.tiles());
        transform = new FineTransform(size, level.limit());
        coverage = new Coverage(size);
        evenViews = Directions.even(level.views()).stream()
                .map(axis -> Rotation.ofEuler(Math.atan2(axis[1], axis[0]), Math.acos(axis[2]), 0)
                        .inverse())
                .toList();
        termRows = 2 * (highest + 1) * views.tiles();
        correlate = new VariableMap(products(Level.TRIALS, images.place(0, 1)));
        accumulate = new VariableMap(products(QUEUE, features.count()).stream()
                .map(LinearMap.Part::transposed)
                .toList());
        terms = Rows.allocate((long) Level.TRIALS * termRows);
        queuedMoments = Rows.allocate((long) (QUEUE + Level.TRIALS) * termRows);
        queuedFeatures = new float[(QUEUE + Level.TRIALS) * features.count()];
        sums = new Sums(size, classes);
    }

    /** Returns the map from the views' features to the series of so many trials, whose features lie a stride apart. */
    private List<LinearMap.Part> products(int trials, int stride) {
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int m = 0; m <= level.basis().highestOrder(); m++) {
            int[] members = features.ofOrder(m);
            parts.add(LinearMap.Part.of(
                            LinearMap.rows(2 * m * views.tiles(), trials, termRows),
                            Arrays.stream(members).map(views::row).toArray(),
                            (trial, member) -> trial * stride + members[member])
                    .repeated((m == 0 ? 1 : 2) * views.tiles(), 1, 1));
        }
        return parts;
    }

    /** Starts on a model, with the views and the shifts laid at random. */
    void begin(Mixture model, Taper taper, Random random) {
        Rotation turn = Rotation.random(1, random.nextLong()).get(0);
        turnedViews = evenViews.stream().map(view -> view.times(turn)).toList();
        views.clear();
        for (int kind = 0; kind < model.classes(); kind++) {
            double logPrior = Math.log(model.shares()[kind] / (level.views() * level.turns()));
            views.load(kind, transform.load(model.maps().get(kind)), turnedViews, taper, logPrior);
        }
        lattice = ShiftLattice.of(level.shiftStep(), model.shifts(), random);
        junkShare = model.junk();
        sums = new Sums(model.size(), model.classes());
    }

    /** Adds the images' posteriors to the sums. */
    void add(List<Image> batch) {
        forEach(batch, this::weigh);
    }

    /** Returns the peaks of each image's trials, and sums nothing. */
    List<List<Peak>> peaks(List<Image> batch) {
        List<List<Peak>> peaks = new ArrayList<>();
        forEach(batch, lane -> peaks.add(peaks(lane)));
        return peaks;
    }

    private void forEach(List<Image> batch, IntConsumer action) {
        images.prepare(lattice, views.shiftFilter(batch));
        for (int first = 0; first < batch.size(); first += TILE) {
            List<Image> tile = batch.subList(first, Math.min(batch.size(), first + TILE));
            images.load(tile);
            for (int lane = 0; lane < tile.size(); lane++) {
                correlate.with(images.values(), images.place(lane, 0)).apply(views.rows(), terms);
                action.accept(lane);
            }
        }
    }

    private List<Peak> peaks(int lane) {
        List<Peak> peaks = new ArrayList<>();
        double best = Double.NEGATIVE_INFINITY;
        for (int trial = 0; trial < images.tried(); trial++) {
            double height = posterior.score(terms.from(trial * termRows)) + images.logPrior(lane, trial);
            best = Math.max(best, height);
            TurnPosterior.Place place = posterior.best();
            Rotation pose =
                    Rotation.aboutAxis(0, 0, 1, place.turn()).times(turnedViews.get(place.view() % level.views()));
            peaks.add(new Peak(
                    place.view() / level.views(),
                    pose,
                    images.shift(lane, trial),
                    height,
                    height > best - NEGLIGIBLE ? height + Math.log(posterior.weigh()) : height));
        }
        return peaks;
    }

    private void weigh(int lane) {
        int[] trials = new int[images.tried()];
        double[] peaks = new double[trials.length];
        double[] masses = new double[trials.length];
        int kept = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int trial = 0; trial < trials.length; trial++) {
            double peak = posterior.score(terms.from(trial * termRows)) + images.logPrior(lane, trial);
            best = Math.max(best, peak);
            if (peak > best - NEGLIGIBLE) {
                trials[kept] = trial;
                peaks[kept] = peak;
                masses[kept] = posterior.weigh();
                posterior.moments(queuedMoments.from((queued + kept++) * termRows));
            }
        }
        // An empty box has a likelihood ratio of 1.
        double top = Math.max(best, Math.log(junkShare));
        double evidence = Math.exp(Math.log(junkShare) - top);
        for (int i = 0; i < kept; i++) {
            evidence += masses[i] * Math.exp(peaks[i] - top);
        }
        double logEvidence = top + Math.log(evidence);
        sums.addImage(logEvidence);
        for (int i = 0; i < kept; i++) {
            double factor = Math.exp(peaks[i] - logEvidence);
            sums.addShift(images.shift(lane, trials[i]), factor * masses[i]);
            enqueue(images.place(lane, trials[i]), factor);
        }
        while (queued >= QUEUE) {
            flush();
        }
    }

    private void enqueue(int place, double weight) {
        // Products with less would be denormal, and slow.
        float factor = weight < 1e-10 ? 0 : (float) weight;
        float[] values = images.values();
        int count = features.count();
        for (int i = 0, at = queued * count; i < count; i++) {
            queuedFeatures[at + i] = factor * values[place + i];
        }
        queued++;
    }

    /** Adds the last trials of the queue to the gradient. */
    private void flush() {
        int first = Math.max(0, queued - QUEUE);
        Arrays.fill(queuedFeatures, queued * features.count(), (first + QUEUE) * features.count(), 0);
        accumulate
                .with(queuedFeatures, first * features.count())
                .add(queuedMoments.from(first * termRows), views.gradient());
        queued = first;
    }

    /** Returns the sums of all images since {@link #begin}. */
    Sums end() {
        flush();
        transform.grid().clear();
        for (int kind = 0; kind < sums.classes(); kind++) {
            double mass = views.unload(kind, turnedViews, transform.grid(), coverage);
            sums.addClass(kind, mass, transform.unload(), coverage.unload());
        }
        return sums;
    }
}
