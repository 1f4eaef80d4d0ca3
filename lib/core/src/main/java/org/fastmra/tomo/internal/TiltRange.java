package org.fastmra.tomo.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;

/** The lowest and the highest tilt of the simulated stage, in degrees about y. */
public record TiltRange(double min, double max) {
    public static final TiltRange FULL = new TiltRange(-90, 90);
    static final TiltRange USUAL = new TiltRange(-60, 60);

    private static final double STEP = 3;

    public TiltRange {
        if (!(min >= -90 && min < max && max <= 90)) {
            throw new IllegalArgumentException("The tilt range is " + Checks.brief(min) + " to " + Checks.brief(max)
                    + "; give the lowest and then the highest tilt, in degrees from -90 to 90.");
        }
    }

    /** Returns tilts 3 degrees apart, centred in the range, in dose-symmetric order: 0, 3, −3, 6, −6 and so on. */
    double[] tilts() {
        int steps = (int) ((max - min) / STEP + 1e-9);
        double highest = (min + max + steps * STEP) / 2;
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> highest - i * STEP)
                .sorted(Comparator.comparingDouble(Math::abs))
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    @Override
    public String toString() {
        return "tilts from " + Checks.brief(min) + " to " + Checks.brief(max) + " degrees about y";
    }
}
