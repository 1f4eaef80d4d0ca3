package org.fastmra.tomo.internal;

import java.util.SplittableRandom;
import org.fastmra.internal.Checks;

/** The mean defoci of single-particle images, in µm. Underfocus is positive. */
public record DefocusRange(double min, double max) {
    static final DefocusRange USUAL = new DefocusRange(1.5, 3.5);

    private static final double MOST = 20;
    private static final double ANGSTROMS_PER_MICRON = 1e4;

    public DefocusRange {
        if (!(min >= 0 && min <= max && max <= MOST)) {
            throw new IllegalArgumentException("The defocus is " + Checks.brief(min) + " to " + Checks.brief(max)
                    + " µm; use values from 0 to " + Checks.brief(MOST) + ", the lesser first.");
        }
    }

    /** Draws a mean uniformly. The defoci along the two axes lie 1 to 3% to either side of it. */
    Defocus draw(SplittableRandom random) {
        double mean = ANGSTROMS_PER_MICRON * (min + (max - min) * random.nextDouble());
        double astigmatism = mean * random.nextDouble(0.01, 0.03);
        return new Defocus(mean + astigmatism, mean - astigmatism, random.nextDouble(-90, 90));
    }

    @Override
    public String toString() {
        return "defocus " + Checks.brief(min) + " to " + Checks.brief(max) + " µm";
    }
}
