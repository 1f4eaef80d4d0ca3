package org.fastmra.so3.internal.model;

import org.fastmra.harmonics.Rotation;

/**
 * An observation's likeliest rotation.
 *
 * @param probability that of its peak among the observation's few highest
 */
public record Pose(Rotation rotation, double probability) {
    /** Returns the pose in which the signal takes this turn first. */
    public Pose after(Rotation turn) {
        return new Pose(rotation.times(turn), probability);
    }
}
