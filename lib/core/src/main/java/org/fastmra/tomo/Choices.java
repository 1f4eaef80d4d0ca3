package org.fastmra.tomo;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.internal.mixture.Split;
import org.fastmra.imaging.internal.sorting.Limits;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.particles.internal.ParticleSet;

/**
 * What a user has chosen of an average, but for its basis. Lengths are in Å, or in the particles' voxels if they have no
 * pixel size.
 */
record Choices(
        Optional<Wedge> wedge,
        boolean halves,
        Optional<Reference> reference,
        OptionalDouble maxShift,
        OptionalDouble diameter,
        int classes) {
    static final Choices NONE =
            new Choices(Optional.empty(), false, Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), 1);

    /** In boxes. A neighbour's centre is seldom nearer than twice this. */
    private static final double DEFAULT_SHIFT = 0.25;

    Choices withWedge(Wedge stated) {
        return new Choices(Optional.of(stated), halves, reference, maxShift, diameter, classes);
    }

    Choices withHalves() {
        return new Choices(wedge, true, reference, maxShift, diameter, classes);
    }

    Choices withReference(Reference start) {
        return new Choices(wedge, halves, Optional.of(start), maxShift, diameter, classes);
    }

    Choices withMaxShift(double length) {
        return new Choices(wedge, halves, reference, OptionalDouble.of(length), diameter, classes);
    }

    Choices withDiameter(double length) {
        return new Choices(wedge, halves, reference, maxShift, OptionalDouble.of(length), classes);
    }

    Choices withClasses(int count) {
        return new Choices(wedge, halves, reference, maxShift, diameter, count);
    }

    /** Returns the lengths in voxels of a working grid, or refuses one that does not suit the box. */
    Limits limits(ParticleSet set, int size) {
        double box = set.box() * set.pixelSize().orElse(1);
        String unit = set.pixelSize().isPresent() ? " Å" : " voxels";
        String across = ", but the particles' box is " + Checks.brief(box) + unit + " across; use ";
        if (maxShift.orElse(0) > box / 2) {
            throw new IllegalArgumentException("The largest shift is " + Checks.brief(maxShift.getAsDouble()) + unit
                    + across + Checks.brief(box / 2) + " or less.");
        }
        if (diameter.orElse(box) > box || diameter.orElse(box) < box / size) {
            throw new IllegalArgumentException("The diameter is " + Checks.brief(diameter.getAsDouble()) + unit + across
                    + Checks.brief(box / size) + " to " + Checks.brief(box) + ".");
        }
        return new Limits(
                size * maxShift.orElse(DEFAULT_SHIFT * box) / box,
                diameter.stream().map(length -> size * length / box).findFirst());
    }

    /** Refuses more classes than the particles, or a half of them, could fill. */
    void checkCount(ParticleSet set, Reading particles) {
        int fewest = halves
                ? Math.min(particles.half(1).size(), particles.half(2).size())
                : particles.distinct().size();
        if (classes > 1 && fewest < Split.LEAST_MEMBERS * classes) {
            throw FileFaults.refuse(
                    set.input(),
                    "has " + fewest + " usable particles" + (halves ? " in a half set" : "") + ", too few for "
                            + classes + " classes",
                    "give " + Split.LEAST_MEMBERS + " or more for each class");
        }
    }
}
