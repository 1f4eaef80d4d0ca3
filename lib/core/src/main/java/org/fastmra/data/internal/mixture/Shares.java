package org.fastmra.data.internal.mixture;

import java.util.List;
import java.util.stream.Stream;
import org.fastmra.internal.Checks;

/** The shares of a simulation's further kinds. The first kind has the rest. */
public final class Shares {
    private Shares() {}

    /** Returns the shares with one more, or refuses it if the first kind would have none. */
    public static List<Double> with(List<Double> shares, double share) {
        double rest = 1 - shares.stream().mapToDouble(taken -> taken).sum();
        if (!(share > 0 && share < rest)) {
            throw new IllegalArgumentException(
                    "The share is " + Checks.brief(share) + "; use a value between 0 and " + Checks.brief(rest) + ".");
        }
        return Stream.concat(shares.stream(), Stream.of(share)).toList();
    }

    /** Returns a kind, 0 for the first, given a number that is uniform from 0 to 1. */
    public static int draw(List<Double> shares, double uniform) {
        double rest = uniform;
        for (int kind = 0; kind < shares.size(); kind++) {
            rest -= shares.get(kind);
            if (rest < 0) {
                return kind + 1;
            }
        }
        return 0;
    }
}
