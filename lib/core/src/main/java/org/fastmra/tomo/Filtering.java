package org.fastmra.tomo;

import java.util.Optional;
import org.fastmra.data.internal.Run;

/**
 * What the particles were seen through, and how that is known.
 *
 * @param wedge the filter of all particles, or empty for each one's CTF volume
 * @param survey the particles' power within those filters
 */
record Filtering(Optional<Wedge> wedge, Survey survey, String description) {
    /** A found wedge is within a degree or two of the true one, or several where noise fills it. */
    private static final double SAME_TILT = 8;

    /** Prefers a stated wedge, then CTF volumes, and last a wedge found in the power spectrum. */
    static Filtering choose(ParticleSet set, Frequencies frequencies, Optional<Wedge> stated, Run run) {
        if (stated.isEmpty() && set.hasCtf()) {
            return new Filtering(Optional.empty(), Survey.of(set, frequencies, true, run), "from the CTF volumes");
        }
        if (set.hasCtf()) {
            run.warn("The stated tilt range is used in place of the CTF volumes that " + set.input() + " names.");
        } else if (set.particles().stream().anyMatch(Particle::premultiplied)) {
            run.warn(set.input() + " has premultiplied particles but no _rlnCtfImage column, so the average is not"
                    + " corrected for the CTF.");
        }
        Survey survey = Survey.of(set, frequencies, false, run);
        Optional<Wedge> found = WedgeSearch.find(frequencies, survey.power(), survey.particles());
        Wedge wedge = stated.isPresent() ? oriented(stated.get(), found, run) : found.orElse(Wedge.NONE);
        String description;
        if (stated.isPresent()) {
            description = wedge + ", as stated";
        } else if (found.isPresent()) {
            description = wedge + ", found in the power spectrum";
            run.warn("The mean power spectrum shows a missing wedge, which is modelled as " + wedge
                    + "; state the tilt range (--tilt-range MIN,MAX) if you know it.");
        } else {
            description = "none stated or found";
            run.warn("No CTF volumes or tilt range were given and the mean power spectrum shows no missing wedge, so"
                    + " none is modelled.");
        }
        return new Filtering(Optional.of(wedge), survey.within(wedge.filter(frequencies)), description);
    }

    /** Programs differ in the tilt axis and in the sign of a tilt, so the data may overrule those, but not the range. */
    private static Wedge oriented(Wedge stated, Optional<Wedge> found, Run run) {
        if (found.isEmpty()) {
            return stated;
        }
        Wedge seen = found.get();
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
}
