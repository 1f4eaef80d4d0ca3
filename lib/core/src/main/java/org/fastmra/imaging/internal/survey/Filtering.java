package org.fastmra.imaging.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;

/** What the particles were seen through, and how that is known. Immutable. */
public final class Filtering {
    /** A found wedge is within a degree or two of the true one, or several where noise fills it. */
    private static final double SAME_TILT = 8;

    private final Optional<WedgeGroups> groups;
    private final List<Wedge> wedges;
    private final String description;

    private Filtering(Optional<WedgeGroups> groups, List<Wedge> wedges, String description) {
        this.groups = groups;
        this.wedges = wedges;
        this.description = description;
    }

    /** Returns whether CTF volumes are to be read: a stated wedge takes their place. */
    public static boolean usesCtfVolumes(ParticleSet set, Optional<Wedge> stated) {
        return stated.isEmpty() && set.hasCtfVolumes();
    }

    /** Chooses for a job that needs no other survey. Particles are read only if their spectrum has to be seen. */
    public static Filtering of(ParticleSet set, Optional<Wedge> stated, Run run) {
        Intake intake = new Intake(set, Math.min(set.box(), WedgeGroups.LARGEST_SIZE), usesCtfVolumes(set, stated));
        return choose(intake, () -> Spread.read(intake, run), stated, run);
    }

    /** Prefers the tilt geometry, then a stated wedge, then CTF volumes, and last what the power spectrum shows. */
    static Filtering choose(Intake intake, Supplier<List<Samples>> sample, Optional<Wedge> stated, Run run) {
        ParticleSet set = intake.set();
        if (set.holdsProjections()) {
            if (!set.hasCtfs()) {
                run.warn(set.input() + " gives no defocus, so its images are taken as class averages, with no CTF;"
                        + " for raw particles, give a STAR or .cs file that has their CTFs.");
            }
            return new Filtering(Optional.empty(), List.of(), "none");
        }
        if (set.holdsTiltStacks() || intake.usesCtfVolumes()) {
            if (stated.isPresent()) {
                run.warn("The stated tilt range is not used, as the tilt geometry gives every tilt of " + set.input()
                        + ".");
            }
            String source = set.holdsTiltStacks() ? "from the tilt geometry" : "from the CTF volumes";
            return new Filtering(Optional.empty(), List.of(), source);
        }
        WedgeGroups groups = WedgeGroups.of(intake.frequencies().size(), sample.get());
        warnOfColumns(set, groups, run);
        List<Wedge> found = groups.wedges();
        List<Wedge> wedges = new ArrayList<>();
        found.forEach(seen ->
                wedges.add(stated.map(range -> oriented(range, seen, run)).orElse(seen)));
        if (found.isEmpty()) {
            wedges.add(stated.orElse(Wedge.NONE));
        }
        String named = wedges.stream().distinct().map(Wedge::toString).collect(Collectors.joining(" or "));
        if (stated.isPresent()) {
            return new Filtering(Optional.of(groups), wedges, named + ", as stated");
        }
        run.warn(
                found.isEmpty()
                        ? "No CTF volumes or tilt range were given and the mean power spectrum shows no missing wedge,"
                                + " so none is modelled."
                        : "The mean power spectrum shows a missing wedge, which is modelled as " + named
                                + "; state the tilt range (--tilt-range MIN,MAX) if you know it.");
        return new Filtering(
                Optional.of(groups),
                wedges,
                found.isEmpty() ? "none stated or found" : named + ", found in the power spectrum");
    }

    private static void warnOfColumns(ParticleSet set, WedgeGroups groups, Run run) {
        if (set.hasCtfVolumes()) {
            run.warn("The stated tilt range is used in place of the CTF volumes that " + set.input() + " names.");
        }
        if (set.particles().stream().anyMatch(particle -> particle.cube().premultiplied())) {
            run.warn(set.input() + " has premultiplied particles"
                    + (set.hasCtfVolumes() ? ", whose CTF volumes are not used" : " but no _rlnCtfImage column")
                    + ", so the map is not corrected for the CTF.");
        }
        if (set.particles().stream().anyMatch(Particle::isPreoriented)) {
            run.warn("The _rlnTomoSubtomogram angles of " + set.input() + " say that its volumes are pre-oriented"
                    + (groups.followsParticles()
                            ? ", so the wedge is turned with each of them."
                            : ", but their power spectra show that they are not, so the wedge is not turned."));
        }
    }

    /** Programs differ in the tilt axis and in the sign of a tilt, so the data may overrule those, but not the range. */
    private static Wedge oriented(Wedge stated, Wedge seen, Run run) {
        Wedge same = new Wedge(stated.min(), stated.max(), seen.axis());
        Wedge opposite = new Wedge(-stated.max(), -stated.min(), seen.axis());
        Wedge closer = distance(opposite, seen) < distance(same, seen) ? opposite : same;
        if (distance(closer, seen) > SAME_TILT) {
            run.warn("The tilt range is stated as " + stated + ", but the mean power spectrum shows " + seen
                    + "; leave it out to have that used.");
            return stated;
        }
        if (!closer.equals(stated)) {
            run.warn("The stated tilt range fits the mean power spectrum as " + closer + ", so it is used that way.");
        }
        return closer;
    }

    private static double distance(Wedge a, Wedge b) {
        return Math.max(Math.abs(a.min() - b.min()), Math.abs(a.max() - b.max()));
    }

    public String description() {
        return description;
    }

    /** Returns whether one wedge, in one frame, serves all particles. */
    boolean isOneWedge() {
        return wedges.size() == 1 && !groups.orElseThrow().followsParticles();
    }

    /** Returns whether the samples come with filters of their own. */
    boolean isMeasured() {
        return groups.isEmpty();
    }

    int groupCount() {
        return Math.max(1, wedges.size());
    }

    /** Returns the group of a particle as it was read. */
    int groupOf(Samples samples) {
        return groups.map(found -> found.groupOf(samples)).orElse(0);
    }

    /** Returns what cuts the wedge out of particles that were read at these frequencies. */
    public Consumer<Samples> at(Frequencies frequencies) {
        Cutter cutter = new Cutter(frequencies);
        return samples -> cutter.cut(samples, groupOf(samples));
    }

    /** The wedges at some frequencies. */
    final class Cutter {
        private final Frequencies frequencies;
        private final List<float[]> upright;

        Cutter(Frequencies frequencies) {
            this.frequencies = frequencies;
            this.upright = wedges.stream()
                    .map(wedge -> wedge.filter(frequencies, Rotation.identity()))
                    .toList();
        }

        void cut(Samples samples, int group) {
            groups.ifPresent(found -> samples.parts()
                    .get(0)
                    .weigh(
                            found.followsParticles()
                                    ? wedges.get(group).filter(frequencies, found.frame(samples))
                                    : upright.get(group)));
        }
    }
}
