package org.fastmra.imaging.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.ParticleSet;

/**
 * The wedges of a set that may pool several tomograms, and which particle has which. Tomograms are clustered by their
 * contrast, or single particles where the list names no tomograms. A wedge that is clearly another starts a new group.
 */
final class WedgeGroups {
    /** Higher frequencies would add time and no certainty. */
    static final int LARGEST_SIZE = 32;

    /** The smallest box, which any sample covers. */
    private static final int LEAST_SIZE = ParticleSet.MIN_BOX;

    /** Fewer particles than this with a wedge of their own are more likely junk. */
    private static final int LEAST_GROUP = 3;

    /** Groups that show a wedge must hold this share of the particles. */
    private static final double MOST = 0.6;

    /** A tomogram keeps its group's wedge unless its own explains this many times as much. */
    private static final double CLEARLY = 1.15;

    private static final int MOST_SEEDS = 40;
    private static final int MOST_FAILED_SEEDS = 4;

    private final WedgeSearch search;
    private final Contrast contrast;
    private final boolean followsParticles;
    private final List<Unit> units;
    private final Map<String, Integer> byTomogram = new HashMap<>();
    private final Map<List<Unit>, Optional<Wedge>> searched = new HashMap<>();
    private List<Wedge> wedges = List.of();

    /** The mean contrast of so many particles of a tomogram, whose name may be empty. */
    private record Unit(String tomogram, float[] contrast, int particles) {
        static Unit pooled(List<Unit> units) {
            int particles = units.stream().mapToInt(Unit::particles).sum();
            float[] mean = new float[units.get(0).contrast().length];
            for (Unit unit : units) {
                float share = (float) unit.particles() / particles;
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += share * unit.contrast()[k];
                }
            }
            return new Unit(units.get(0).tomogram(), mean, particles);
        }
    }

    private WedgeGroups(Frequencies frequencies, List<Samples> sample, boolean followsParticles) {
        this.search = new WedgeSearch(frequencies);
        this.contrast = new Contrast(frequencies);
        this.followsParticles = followsParticles;
        Map<Object, List<Unit>> members = new LinkedHashMap<>();
        for (Samples one : sample) {
            String tomogram = one.particle().tomogram();
            members.computeIfAbsent(tomogram.isEmpty() ? members.size() : tomogram, key -> new ArrayList<>())
                    .add(new Unit(tomogram, contrast.of(one, frame(one)), 1));
        }
        this.units = members.values().stream().map(Unit::pooled).toList();
    }

    /** Finds the wedges of unfiltered subtomograms. Those that are said to be pre-oriented may turn out not to be. */
    static WedgeGroups of(int size, List<Samples> sample) {
        Frequencies all = new Frequencies(Math.min(size, LARGEST_SIZE), 3);
        double end = Passband.end(all, Means.of(all, sample).total(all));
        Frequencies frequencies = new Frequencies(Math.max(LEAST_SIZE, (int) (2 * end)), 3);
        boolean isPreoriented = sample.stream().anyMatch(one -> one.particle().isPreoriented());
        WedgeGroups asListed = new WedgeGroups(frequencies, sample, isPreoriented).clustered();
        if (!isPreoriented) {
            return asListed;
        }
        WedgeGroups asStored = new WedgeGroups(frequencies, sample, false).clustered();
        return asStored.explained() > CLEARLY * asListed.explained() ? asStored : asListed;
    }

    private WedgeGroups clustered() {
        wedges = find(units).stream().toList();
        List<Unit> untried = new ArrayList<>(units);
        List<Unit> tried = new ArrayList<>();
        for (int seed = 0; seed < MOST_SEEDS && tried.size() < MOST_FAILED_SEEDS && !untried.isEmpty(); seed++) {
            Checks.notInterrupted();
            double[] fits = untried.stream().mapToDouble(this::shareExplained).toArray();
            Unit worst = untried.remove((int) IntStream.range(0, fits.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> fits[i]))
                    .orElseThrow());
            Optional<Wedge> own = find(List.of(worst)).filter(wedge -> isClearlyBetter(worst, wedge));
            tried.add(worst);
            if (own.isPresent()) {
                wedges = new ArrayList<>(wedges);
                wedges.add(own.get());
                // Until all have been seeded, a group may hold several wedges, and so show none.
                refit();
                refit();
                // The groups have moved, and may have left one behind that they suited before.
                untried.addAll(tried);
                tried.clear();
            }
        }
        List<List<Unit>> proven = groups().stream()
                .filter(group -> particles(group) >= LEAST_GROUP && find(group).isPresent())
                .toList();
        // With no wedge, a few particles in like views can still seem to share one.
        boolean isMost = proven.stream().mapToInt(WedgeGroups::particles).sum() > MOST * particles(units);
        wedges = (isMost ? proven : List.of(units))
                .stream().flatMap(group -> find(group).stream()).distinct().toList();
        searched.clear();
        units.stream()
                .filter(unit -> !unit.tomogram().isEmpty())
                .forEach(unit -> byTomogram.put(unit.tomogram(), nearest(unit.contrast())));
        return this;
    }

    private boolean isClearlyBetter(Unit unit, Wedge wedge) {
        return search.explained(unit.contrast(), wedge)
                > CLEARLY * explained(unit) + WedgeSearch.SIGNIFICANT / unit.particles();
    }

    /** Fits each wedge to the units that it suits best. */
    private void refit() {
        wedges = groups().stream()
                .map(group -> find(group).orElse(wedges.get(nearest(group.get(0).contrast()))))
                .distinct()
                .toList();
    }

    /** Returns the units that each wedge suits best, the largest group first. */
    private List<List<Unit>> groups() {
        return units.stream().collect(Collectors.groupingBy(unit -> nearest(unit.contrast()))).values().stream()
                .sorted(Comparator.comparingInt(group -> -particles(group)))
                .toList();
    }

    private static int particles(List<Unit> group) {
        return group.stream().mapToInt(Unit::particles).sum();
    }

    private Optional<Wedge> find(List<Unit> group) {
        return searched.computeIfAbsent(
                group, members -> search.find(Unit.pooled(members).contrast(), particles(members)));
    }

    private double explained(Unit unit) {
        return wedges.isEmpty()
                ? 0
                : Math.max(0, search.explained(unit.contrast(), wedges.get(nearest(unit.contrast()))));
    }

    private double shareExplained(Unit unit) {
        double squares = Double.MIN_NORMAL;
        for (float value : unit.contrast()) {
            squares += value * value;
        }
        return explained(unit) / squares;
    }

    private double explained() {
        return units.stream()
                .mapToDouble(unit -> unit.particles() * explained(unit))
                .sum();
    }

    private int nearest(float[] values) {
        double[] fits = wedges.stream()
                .mapToDouble(wedge -> wedges.size() == 1 ? 0 : search.explained(values, wedge))
                .toArray();
        double best = Arrays.stream(fits).max().orElse(0);
        return IntStream.range(0, fits.length)
                .filter(i -> fits[i] == best)
                .findFirst()
                .orElse(0);
    }

    /** Returns the wedges that were found, the commonest first. */
    List<Wedge> wedges() {
        return wedges;
    }

    /** Returns whether each particle's wedge is turned by its subtomogram angles. */
    boolean followsParticles() {
        return followsParticles;
    }

    /** Returns the rotation from a particle's frame into that of its wedge. */
    Rotation frame(Samples samples) {
        return followsParticles ? samples.particle().toTomogram() : Rotation.identity();
    }

    /** Returns the index of an unfiltered particle's wedge. It may be called on any thread. */
    int groupOf(Samples samples) {
        Integer known = byTomogram.get(samples.particle().tomogram());
        return wedges.size() < 2 ? 0 : known != null ? known : nearest(contrast.of(samples, frame(samples)));
    }
}
