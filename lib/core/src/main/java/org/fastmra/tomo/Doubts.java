package org.fastmra.tomo;

import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.sorting.Pick;
import org.fastmra.imaging.internal.sorting.Sight;
import org.fastmra.imaging.internal.sorting.Structure;
import org.fastmra.internal.Checks;

/** Warns of what should make a user doubt an average. A sentence on a class starts with {@code where}, if that is not empty. */
final class Doubts {
    /** The default limit is four standard deviations of a usual pick, which far fewer reach. */
    private static final double AT_LIMIT = 0.03;

    private static final double UNSEEN = 0.02;

    /** Junk is told from the usual particle, which must then be a molecule. */
    private static final double MOST_JUNK = 0.5;

    private Doubts() {}

    static void ofClass(String where, Structure structure, List<Pick> picks, Run run) {
        ofShifts(where, structure.shareAtLimit(picks), run);
        Sight sight = structure.sight(run);
        if (sight.isCertain()) {
            ofViews(where, sight.unseen(), run);
        } else {
            run.warn(
                    the(where)
                            + " poses are too uncertain for an FSC to mean a structure: aligned noise would fit about as well.");
        }
    }

    static void ofShifts(String where, double atLimit, Run run) {
        if (atLimit > AT_LIMIT) {
            run.warn(the(where) + " shifts of " + Checks.percent(atLimit)
                    + " of the particles have reached their limit; raise it"
                    + " (--max-shift), or extract the particles again at these shifts.");
        }
    }

    static void ofViews(String where, double unseen, Run run) {
        if (unseen > UNSEEN) {
            run.warn(the(where) + " particles have preferred views, and " + Checks.percent(unseen)
                    + " of the directions are missing from the map, which is stretched along them; add particles in other"
                    + " orientations.");
        }
    }

    static void ofSymmetry(String where, String symbol, Run run) {
        run.warn(the(where) + " map is given " + symbol + " symmetry, since that explains held-out images as well as"
                + " any; to forbid it, ask for C1 (--symmetry).");
    }

    static void ofJunk(double share, Run run) {
        if (share > MOST_JUNK) {
            run.warn("Most of the picks, " + Checks.percent(share)
                    + ", were named junk; look at the map, and if they hold other"
                    + " molecules, ask for more classes (--classes).");
        }
    }

    private static String the(String where) {
        return where.isEmpty() ? "The" : where + "the";
    }
}
