package org.fastmra.imaging.internal.sorting;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Placement;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.imaging.internal.matching.Roundness;

/**
 * What is known of one particle.
 *
 * @param index its place in the set
 * @param blind what was found with no pose
 * @param scale that with which it enters its class's map; the members' mean is 1
 */
public record Pick(int index, Blind blind, Match match, Verdict verdict, double scale) {
    /**
     * Two guesses of the shift, and the roundness about the better one.
     *
     * @param bySphere by the match with the spherical average of all
     * @param byEnergy by the centroid of its own energy
     */
    record Blind(Shift bySphere, Shift byEnergy, Roundness roundness) {}

    /** Whether a particle is a molecule of its class. */
    public enum Verdict {
        MOLECULE,
        /** Junk that holds nothing, or only a sphere. */
        PLAIN,
        /** Junk with a shape: a contaminant, another molecule, or one whose pose was missed. */
        STRAY
    }

    public boolean isJunk() {
        return verdict != Verdict.MOLECULE;
    }

    Roundness roundness() {
        return blind.roundness();
    }

    boolean isIn(int kind) {
        return !isJunk() && match.kind() == kind;
    }

    Placement placement() {
        return new Placement(index, match.shift(), scale);
    }

    Pick with(Match next) {
        return new Pick(index, blind, next, verdict, scale);
    }

    Pick judged(Verdict found, double weight) {
        return new Pick(index, blind, match, found, weight);
    }

    /** Returns this pick after its class's map has been moved by a shift. */
    Pick following(Shift move) {
        return with(match.at(match.shift().plus(move.turned(match.pose().rotation()))));
    }

    static List<Placement> placements(List<Pick> picks) {
        return picks.stream().map(Pick::placement).toList();
    }

    static List<Pick> members(List<Pick> picks, int kind) {
        return picks.stream().filter(pick -> pick.isIn(kind)).toList();
    }

    /** Returns at most so many, from all over the list. */
    static <T> List<T> spread(List<T> picks, int most) {
        int count = Math.min(most, picks.size());
        return IntStream.range(0, count)
                .mapToObj(i -> picks.get((int) ((long) i * picks.size() / count)))
                .toList();
    }
}
