package org.fastmra.imaging.internal.matching;

import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.so3.internal.model.Pose;

/**
 * The best that a template does for a particle.
 *
 * @param kind the template's class, from 0
 * @param shift what centres the template in the particle
 * @param variance that of the shift along an axis
 * @param scale the template's amplitude in the particle
 * @param energy that of the template as the particle would show it, over the noise's variance
 * @param residual what the {@link Gauge} finds once the template is taken out
 * @param gauged what it would find of the template itself, at a scale of 1
 */
public record Match(
        int kind,
        Pose pose,
        Shift shift,
        double variance,
        double scale,
        double energy,
        double residual,
        double gauged) {
    /** Returns the log-likelihood ratio against an empty box. */
    public double gain() {
        return scale * scale * energy / 2;
    }

    public Match at(Shift other) {
        return new Match(kind, pose, other, variance, scale, energy, residual, gauged);
    }

    public Match as(int otherKind) {
        return new Match(otherKind, pose, shift, variance, scale, energy, residual, gauged);
    }

    /** Returns the same match after a turn that leaves the template as it is. */
    public Match turned(Rotation turn) {
        return new Match(kind, pose.after(turn), shift, variance, scale, energy, residual, gauged);
    }
}
