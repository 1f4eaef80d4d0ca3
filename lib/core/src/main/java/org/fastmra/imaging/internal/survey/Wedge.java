package org.fastmra.imaging.internal.survey;

import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.internal.Checks;

/**
 * The frequencies that a tilt series measures, with the beam along z: those whose angle out of the xy plane, seen down
 * the tilt axis, is from {@code min} to {@code max} degrees.
 *
 * @param axis the degrees by which y must turn about z to become the tilt axis: 90 for tilts about x
 */
public record Wedge(double min, double max, int axis) {
    public static final Wedge NONE = new Wedge(-90, 90, 0);

    /** Returns a user's range of tilts, about y. */
    public static Wedge stated(double min, double max) {
        if (!(min >= -90 && min < max && max <= 90)) {
            throw new IllegalArgumentException("The tilt range is " + Checks.brief(min) + " to " + Checks.brief(max)
                    + "; give the lowest and then the highest tilt, in degrees from -90 to 90.");
        }
        return new Wedge(min, max, 0);
    }

    /** Returns the tilt in degrees at which each frequency of a particle is measured; NaN if all tilts measure it. */
    static float[] tilts(Frequencies frequencies, int axis, Rotation toTomogram) {
        double radians = Math.toRadians(axis);
        double[] across = toTomogram.inverse().apply(new double[] {Math.cos(radians), Math.sin(radians), 0});
        double[] beam = toTomogram.inverse().apply(new double[] {0, 0, 1});
        float[] tilts = new float[frequencies.count()];
        for (int k = 0; k < tilts.length; k++) {
            double height = frequencies.along(k, beam);
            double reach = frequencies.along(k, across);
            boolean isOnAxis = Math.abs(height) + Math.abs(reach) < 1e-9;
            tilts[k] = isOnAxis ? Float.NaN : (float) Math.toDegrees(Math.atan(height / reach));
        }
        return tilts;
    }

    /** Returns 1 at each measured frequency of a particle, and 0 at the others. */
    public float[] filter(Frequencies frequencies, Rotation toTomogram) {
        float[] filter = tilts(frequencies, axis, toTomogram);
        for (int k = 0; k < filter.length; k++) {
            filter[k] = measures(filter[k]) ? 1 : 0;
        }
        return filter;
    }

    /** Returns whether a tilt is in the range, as NaN is. */
    boolean measures(double tilt) {
        return !(tilt < min - 1e-4 || tilt > max + 1e-4);
    }

    @Override
    public String toString() {
        return "tilts from " + Checks.brief(min) + " to " + Checks.brief(max) + " degrees about "
                + (axis == 0 ? "y" : axis == 90 ? "x" : "an axis turned " + axis + " degrees from y");
    }
}
