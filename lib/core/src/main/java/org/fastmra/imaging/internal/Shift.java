package org.fastmra.imaging.internal;

import org.fastmra.harmonics.Rotation;
import org.fastmra.volume.Volume;

/** A displacement in voxels. */
public record Shift(double x, double y, double z) {
    public static final Shift NONE = new Shift(0, 0, 0);

    public static Shift of(double[] xyz) {
        return new Shift(xyz[0], xyz[1], xyz[2]);
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }

    public Shift plus(Shift other) {
        return new Shift(x + other.x, y + other.y, z + other.z);
    }

    public Shift minus(Shift other) {
        return plus(other.times(-1));
    }

    public Shift times(double factor) {
        return new Shift(factor * x, factor * y, factor * z);
    }

    public Shift turned(Rotation rotation) {
        return of(rotation.apply(toArray()));
    }

    /** Returns the components along the rows of {@code axes}. */
    public Shift along(double[][] axes) {
        return new Shift(dot(of(axes[0])), dot(of(axes[1])), dot(of(axes[2])));
    }

    public double dot(Shift other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Volume apply(Volume map) {
        return map.shift(x, y, z);
    }
}
