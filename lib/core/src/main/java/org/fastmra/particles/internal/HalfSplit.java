package org.fastmra.particles.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fastmra.io.internal.FileFaults;

/**
 * Deals particles into two halves, one after another: as the file says, or else in turn. One molecule that is listed
 * or picked more than once stays in one half, since noise that both halves share would pass for resolution.
 */
public final class HalfSplit {
    /** Two molecules cannot lie closer than this many boxes. */
    private static final double SAME_PLACE = 0.125;

    private static final int OWN_CELL = 13;

    private final ParticleSet set;
    private final boolean isGiven;
    private final boolean hasPlaces;
    private final Map<Long, Integer> byContent = new HashMap<>();
    private final Map<Cell, Pick> byPlace = new HashMap<>();
    private final List<String> repeats = new ArrayList<>();
    private final int[] molecules = new int[3];

    private record Cell(String tomogram, long x, long y, long z) {}

    /** A position in units of {@link #SAME_PLACE}. */
    private record Pick(double[] position, int half) {}

    public HalfSplit(ParticleSet set) {
        this.set = set;
        this.isGiven = named(1) + named(2) == set.count() && Math.min(named(1), named(2)) >= 2;
        // Some lists fill their coordinates with a constant.
        long places = set.particles().stream()
                .flatMap(particle -> position(particle).map(at -> cell(particle, at, OWN_CELL)).stream())
                .distinct()
                .count();
        this.hasPlaces = 3 * places > set.count();
    }

    private long named(int half) {
        return set.particles().stream().filter(one -> one.half() == half).count();
    }

    /** Returns the half, 1 or 2, of the next particle, whose values have this fingerprint. */
    public int next(Particle particle, long fingerprint) {
        Optional<double[]> position = position(particle).filter(at -> hasPlaces);
        Optional<Integer> earlier =
                Optional.ofNullable(byContent.get(fingerprint)).or(() -> position.flatMap(at -> near(particle, at)));
        int half = earlier.orElse(isGiven ? particle.half() : molecules[2] < molecules[1] ? 2 : 1);
        if (earlier.isPresent()) {
            repeats.add(particle.name());
        } else {
            molecules[half]++;
            position.ifPresent(at -> byPlace.put(cell(particle, at, OWN_CELL), new Pick(at, half)));
        }
        byContent.put(fingerprint, half);
        return half;
    }

    private Optional<double[]> position(Particle particle) {
        return particle.position()
                .filter(pick -> !particle.tomogram().isEmpty())
                .map(pick -> {
                    // A refinement's shifts draw picks that lay apart onto one molecule.
                    double[] shift = set.shiftInTomogram(particle);
                    double[] centre = set.inVoxels(pick);
                    Arrays.setAll(centre, axis -> (centre[axis] - shift[axis]) / (SAME_PLACE * set.box()));
                    return centre;
                });
    }

    /** Returns one of the 27 cells around a position. */
    private static Cell cell(Particle particle, double[] at, int neighbour) {
        return new Cell(
                particle.tomogram(),
                Math.round(at[0]) + neighbour % 3 - 1,
                Math.round(at[1]) + neighbour / 3 % 3 - 1,
                Math.round(at[2]) + neighbour / 9 - 1);
    }

    private Optional<Integer> near(Particle particle, double[] at) {
        for (int neighbour = 0; neighbour < 27; neighbour++) {
            Pick pick = byPlace.get(cell(particle, at, neighbour));
            if (pick != null && distance(pick.position(), at) < 1) {
                return Optional.of(pick.half());
            }
        }
        return Optional.empty();
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
    }

    /** Warns of repeats and, if half maps are wanted, refuses halves that are too small for them. */
    public void finish(boolean wantsHalves, Consumer<String> warn) {
        if (!repeats.isEmpty()) {
            warn.accept(repeats.size() + " of the particles repeat an earlier one, by their values or their place: "
                    + Names.some(repeats) + (wantsHalves ? "; each is put in the half set of its first copy." : "."));
        }
        if (wantsHalves && Math.min(molecules[1], molecules[2]) < 2) {
            throw FileFaults.refuse(
                    set.input(),
                    "has too few usable particles to split in halves",
                    "give 2 or more distinct ones for each, or ask for none");
        }
        if (wantsHalves && !isGiven && named(1) + named(2) > 0) {
            warn.accept("The _rlnRandomSubset column of " + set.input() + " does not split the particles into sets 1"
                    + " and 2, so alternate particles make the half sets.");
        }
    }
}
