package org.fastmra.tomo;

import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.sorting.Pick;
import org.fastmra.imaging.internal.sorting.Sight;
import org.fastmra.imaging.internal.sorting.Structure;
import org.fastmra.internal.Checks;

/** Warns of what should make a user doubt an average. */
final class Doubts {
    /** The default limit is four standard deviations of a usual pick, which far fewer reach. */
    private static final double AT_LIMIT = 0.03;

    private static final double UNSEEN = 0.02;

    /** Junk is told from the usual particle, which must then be a molecule. */
    private static final double MOST_JUNK = 0.5;

    private Doubts() {}

    /** Starts each sentence with {@code where}, if that is not empty. */
    static void ofClass(String where, Structure structure, List<Pick> picks, Run run) {
        String the = where.isEmpty() ? "The" : where + "the";
        double atLimit = structure.shareAtLimit(picks);
        if (atLimit > AT_LIMIT) {
            run.warn(the + " shifts of " + Checks.percent(atLimit)
                    + " of the particles have reached their limit; raise it"
                    + " (--max-shift), or extract the particles again at these shifts.");
        }
        Sight sight = structure.sight(run);
        if (!sight.isCertain()) {
            run.warn(
                    the
                            + " poses are too uncertain for an FSC to mean a structure: aligned noise would fit about as well.");
        } else if (sight.unseen() > UNSEEN) {
            run.warn(the + " particles have preferred views, and " + Checks.percent(sight.unseen())
                    + " of the directions are missing from the map, which is stretched along them; add particles in other"
                    + " orientations.");
        }
    }

    static void ofJunk(double share, Run run) {
        if (share > MOST_JUNK) {
            run.warn("Most of the picks, " + Checks.percent(share)
                    + ", were named junk; look at the map, and if they hold other"
                    + " molecules, ask for more classes (--classes).");
        }
    }
}
