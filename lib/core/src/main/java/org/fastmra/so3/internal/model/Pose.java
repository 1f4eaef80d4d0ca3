package org.fastmra.so3.internal.model;

import org.fastmra.harmonics.Rotation;

/**
 * An observation's likeliest rotation.
 *
 * @param probability that of its peak among the observation's few highest
 */
public record Pose(Rotation rotation, double probability) {}
