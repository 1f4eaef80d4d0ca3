package org.fastmra.so2.internal.march;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.model.PlainModel;

/** The check of what marching assumes: that no coefficient vanishes. */
public final class LostFrequencies {
    private LostFrequencies() {}

    /** Warns of each frequency whose power is within two standard errors of the noise's, or is only rounding. */
    public static void warn(Run run, PlainModel model) {
        double rounding = 1e-6 * model.moments().scale();
        List<Integer> lost = IntStream.rangeClosed(1, model.bandlimit())
                .filter(k -> model.powerScore(k) < 2 || model.magnitude(k) < rounding)
                .boxed()
                .toList();
        if (!lost.isEmpty()) {
            run.warn("The coefficient vanishes, or is lost in the noise, at frequency "
                    + lost.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + (lost.get(0) == 1
                            ? "; marching builds every phase on frequency 1, so use the method auto."
                            : "; its phase is arbitrary there, and may make higher ones less exact."));
        }
    }
}
