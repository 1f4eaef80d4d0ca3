package org.fastmra.tomo;

import org.fastmra.internal.Checks;

/**
 * The frequencies that a tilt series measures, with the beam along z: those whose angle out of the xy plane, seen down
 * the tilt axis, is from {@code min} to {@code max} degrees.
 */
record Wedge(double min, double max, Axis axis) {
    static final Wedge NONE = new Wedge(-90, 90, Axis.Y);

    enum Axis {
        X,
        Y;

        /** Returns the tilt in degrees at which a wave vector is measured; 0 if it lies along the axis. */
        double tilt(int[] k) {
            int across = this == Y ? k[0] : k[1];
            return k[2] == 0 ? 0 : Math.toDegrees(Math.atan((double) k[2] / across));
        }
    }

    /** Returns a user's range of tilts, about y. */
    static Wedge stated(double min, double max) {
        if (!(min >= -90 && min < max && max <= 90)) {
            throw new IllegalArgumentException("The tilt range is " + Checks.brief(min) + " to " + Checks.brief(max)
                    + "; give the lowest and then the highest tilt, in degrees from -90 to 90.");
        }
        return new Wedge(min, max, Axis.Y);
    }

    /** Returns 1 at each measured frequency, and 0 at the others. */
    float[] filter(Frequencies frequencies) {
        float[] filter = new float[frequencies.count()];
        for (int i = 0; i < filter.length; i++) {
            int[] k = frequencies.vector(i);
            double tilt = axis.tilt(k);
            boolean isOnAxis = k[2] == 0 && k[axis == Axis.Y ? 0 : 1] == 0;
            filter[i] = isOnAxis || (tilt >= min - 1e-9 && tilt <= max + 1e-9) ? 1 : 0;
        }
        return filter;
    }

    @Override
    public String toString() {
        return "tilts from " + Checks.brief(min) + " to " + Checks.brief(max) + " degrees about "
                + (axis == Axis.Y ? "y" : "x");
    }
}
